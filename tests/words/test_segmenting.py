"""Scripts without spaces. The words are those of any school dictionary."""

import pytest

import vocabgrowth as vg

CHINESE = "学生在图书馆学习历史。朋友喜欢音乐。"
CHINESE_WORDS = "学生 在 图书 馆 学习 历史 朋友 喜欢 音乐"


@pytest.mark.parametrize("tokenizer", ["words", "nltk", "spacy"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("朋友喜欢音乐，Jazz 和历史。", "朋友 喜欢 音乐 jazz 和 历史"),
        ("先生は学校でピアノを教える。", "先生 は 学校 で ピアノ を 教える"),
        ("แมวกินปลาที่บ้าน", "แมว กิน ปลา ที่ บ้าน"),
    ],
)
def test_words_are_found(read, tokenizer, text, expected):
    assert read(text, tokenizer=tokenizer) == expected


def test_a_line_may_be_wrapped_within_a_word(read):
    assert read(CHINESE.replace("历", "历\n")) == read(CHINESE)


def test_segmented_text_keeps_its_own_spaces(write):
    profile = vg.count(write("学生 在 图书馆 学习 历史 。\n朋友 喜欢 古典音乐 。"))
    assert {"图书馆", "古典音乐"} <= set(profile.words)
    assert "as the text is spaced" in str(profile)


def test_counting_by_character_has_a_name(read):
    assert read("朋友喜欢 Jazz。", tokenizer="characters") == "朋 友 喜 欢 jazz"


def test_a_space_after_each_character_gets_a_warning(write):
    assert "counted by character" in vg.count(write(" ".join(CHINESE * 2))).warnings[0]


def test_a_long_text_without_punctuation_is_no_overlong_token(write):
    assert vg.count(write("朋友喜欢音乐" * 3000)).word_counts()["喜欢"] == 3000


def test_segmenters_are_told_apart_but_a_quotation_is_not(write):
    spaced, unspaced = write(CHINESE_WORDS, "a.txt"), write(CHINESE, "b.txt")
    assert "b.txt by tokeniser words, segmented by ICU" in vg.count([spaced, unspaced]).warnings[0]
    english = "The miller went down to the river, and he saw that it was rising. " * 9
    assert not vg.count([write(english, "c.txt"), write(english + CHINESE, "d.txt")]).warnings


def test_tibetan_is_counted_by_syllable_with_a_warning(write):
    assert "syllable" in vg.count(write("བཀྲ་ཤིས་བདེ་ལེགས།")).warnings[0]
