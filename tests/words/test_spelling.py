"""One type for one word. The right values follow from each script's own rules."""

import pytest

import vocabgrowth as vg


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("grc", "ποταμὸς καὶ ποταμός", "ποταμός καί ποταμός"),
        ("grc", "θάλασσά τις, δῶρόν τι, θάλασσα", "θάλασσα τις δῶρον τι θάλασσα"),
        ("el", "ο άνθρωπός μου, ο άνθρωπος", "ο άνθρωπος μου ο άνθρωπος"),
        ("grc", "ὑπ’ ὑπ' ὑπ᾽ ὑπ᾿ ὑπʼ ὑπ\u0313", "ὑπ ὑπ ὑπ ὑπ ὑπ ὑπ"),
        ("grc", "παῤ αὐτῷ δἰ ὧν δ’ἐγώ", "παρ αὐτῷ δι ὧν δ ἐγώ"),
        ("grc", "ἔῤῥει κἀγώ οὐ εἰ ὁ", "ἔῤῥει κἀγώ οὐ εἰ ὁ"),
        ("grc", "᾿Αθῆναι ῞Ομηρος ϲοφόϲ λ\u0323όγος", "ἀθῆναι ὅμηρος σοφός λόγος"),
        ("he", "אָמַ֑ר אָמַ֖ר אָמַֽר אָמַר", "אָמַר אָמַר אָמַר אָמַר"),
        ("he", 'צה"ל צה״ל צה”ל ח"כים', "צה״ל צה״ל צה״ל ח״כים"),
        ("he", 'אמר "שלום" ו"להתראות"', "אמר שלום ו להתראות"),
        ("he", "ג'ירפה ג׳ירפה", "ג׳ירפה ג׳ירפה"),
        ("ru", "за\u0301мок замо\u0301к замóк ёж мой", "замок замок замок ёж мой"),
        ("mk", "ѓавол сѐ", "ѓавол сѐ"),
        ("hi", "क्\u200dषमा क्\u200cषमा क्षमा", "क्षमा क्षमा क्षमा"),
        ("ml", "അവന്\u200d അവൻ അവന്", "അവൻ അവൻ അവന്"),
        ("de", "Auf\u200clage Auflage", "auflage auflage"),
        ("de", "\ueba2\uf502 be\ueadae K\ue644nig", "sich beste koͤnig"),
        (
            "la",
            "imp(erator) Cae[s]ar fe<c>it ⟨p⟩ater [et] (sic)",
            "imperator caesar fecit pater et sic",
        ),
        ("grc", "βα[σι]λεύς", "βασιλεύς"),
        ("en", "[T]he mill[s] of Mr. Th[wa]ck[u]m", "the mills of mr thwackum"),
        ("en", "the harvest[b] failed(again) at Bath[A]", "the harvest b failed again at bath a"),
        ("en", "_any_body was mis_tak_en in _Punch_'s", "anybody was mistaken in punch's"),
        ("en", "bread_and_butter, New_Forest", "bread and butter new forest"),
        ("ko", "회사(주)는", "회사 주 는"),
    ],
)
def test_one_type_for_one_word(read, language, text, expected):
    assert read(text, lang=language) == expected


def test_the_literal_tokenisers_respell_nothing(read):
    assert read("καὶ mo[nu]ment http://a.b", tokenizer="letters") == "καὶ mo nu ment http a b"
    assert read("καὶ mo[nu]ment http://a.b", tokenizer="whitespace") == "καὶ mo[nu]ment http://a.b"


@pytest.mark.parametrize("tokenizer", ["words", "nltk"])
def test_addresses_are_left_out_and_that_is_said(write, tokenizer):
    text = "See <https://example.org/a_b?c=d>, www.example.org/x or ada.l@example.org. Awww. @ada"
    profile = vg.count(write(text), lang="en", tokenizer=tokenizer, format="text")
    assert profile.words == ("see", "or", "awww", "ada")
    assert "web and e-mail addresses" in str(profile)


def test_addresses_are_left_out_of_tagged_text(read):
    assert read("<s>\nSee\tVB\nhttp://example.org/x\tNN\nnow\tRB\n</s>") == "see now"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("my brother-\nin-law and her mother-in-\nlaw", "my brother-in-law and her mother-in-law"),
        ("a half-for-\ngotten song", "a half-forgotten song"),
        ("the gar-\n\n[Pg 7]\n\nden wall", "the garden wall"),
        ("I was going to-\n\nDay is late, but-\n\nno", "i was going to day is late but no"),
    ],
)
def test_hyphens_in_compounds_and_across_pages(read, text, expected):
    assert read(text, lang="en") == expected


def test_verse_numbers_that_touch_their_words(read):
    text = "1Then he rose. 2And he ate 3and left. 4I saw the 2nd boat. 5Nobody came."
    assert read(text) == "then he rose and he ate and left i saw the boat nobody came"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Iūlius Julius vīvit uiuit", "iulius iulius uiuit uiuit"),
        ("ёж еж мой", "еж еж мой"),
        ("ᾠδή ωδη", "ωδη ωδη"),
        ("מֶלֶךְ מלך كَتَبَ كتب", "מלך מלך كتب كتب"),
        ("कुल कल が か", "कुल कल が か"),
    ],
)
def test_folding(read, text, expected):
    assert read(text, fold=True, lang="und") == expected


def test_folding_follows_lemmas_and_stop_words(read):
    assert read("Elle a déjà vu les rêves", lang="fr", lemmas=True, fold=True).endswith(
        "uoir le reue"
    )
    assert read("Elle était à Évian", lang="fr", drop_stop_words=True, fold=True) == "euian"
    assert read("vita uita mors", fold=True, stop_words=["uita"], lang="la") == "mors"


def test_a_word_list_is_folded_too(write):
    profile = vg.count(write("word,count\nvita,3\nuita,2\nmors,1\n"), fold=True)
    assert profile.word_counts() == {"uita": 5, "mors": 1}
    assert "accents removed" in str(profile)


def test_long_s_read_as_f_gets_a_warning(write):
    misread = "She faid that fome of thefe men fhould row, and fuch as could not were afhore."
    (warning,) = vg.count(write(misread), lang="en").warnings
    assert "“faid” for “said”" in warning
    sound = "Her fame was a fit fee, and fix it she would, for the fake was found."
    assert not vg.count(write(sound), lang="en").warnings


def test_letters_of_private_use_stay_in_their_words_with_a_warning(write):
    profile = vg.count(write("wa\ue001er ri\ue002er sto\ue003e \uf0b7 mill"), lang="en")
    assert profile.tokens == 4
    assert "private-use" in profile.warnings[0]
