import pytest
import slow_tokenizers
from hypothesis import given, settings
from hypothesis import strategies as st

import vocabgrowth as vg
from vocabgrowth.reading.decoding.decoder import Encoded
from vocabgrowth.words import rules, splitting, tokenizers
from vocabgrowth.words.tokenizers import TOKENIZERS, TokenizerOptions

FRENCH = "Le meunier descendit à la rivière, et il vit qu'elle montait."
AWKWARD = [
    *"aeIlLtT19 '’-.,_=\n\t\x1c\xa0\xadéÉßſİıΣσςЖжёﬁ中ー—“·ก½٣",
    *"\u0301\u0307\u0338\u0364\u200c\u2028\u0e34",
    *'[]()<>"אבάὰόоá\u0313\u200d\ueada',
    "qu", "il", "--", "aujourd", "ΟΔΟΣ",
]  # fmt: skip
texts = st.lists(st.sampled_from(AWKWARD) | st.characters(max_codepoint=0x52F), max_size=40)


@settings(max_examples=500)
@given(texts.map("".join), st.sampled_from(["en", "fr", "it", "tr", "grc"]), st.booleans())
@pytest.mark.parametrize("name", ["words", "letters", "whitespace"])
def test_the_fast_path_agrees_with_the_definition(name, text, language, numbers):
    words, ids = TOKENIZERS[name].split(Encoded(text), TokenizerOptions(language, numbers))
    expected = getattr(slow_tokenizers, name)(text, language, numbers)
    assert [words[int(index)].as_py() for index in ids] == expected
    assert words.to_pylist() == list(dict.fromkeys(expected))


def test_cyrillic_and_greek_take_the_fast_path():
    table = splitting.byte_table(splitting.LETTERS, to_lower="")
    slow = []
    splitting.split(
        "тихий вечер ήσυχο βράδυ".encode(),
        table,
        splitting.SETTLED_WORDS,
        lambda s: slow.append(s) or [],
    )
    assert slow == []


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        (
            "fr",
            "L’âme d'aujourd'hui, dit-il, qu'a-t-elle ?",
            "l' âme d' aujourd'hui dit il qu' a elle",
        ),
        (
            "fr",
            "Quelqu'un, peut-être ; va-t'en, donne-le-moi",
            "quelqu'un peut-être va t' en donne le moi",
        ),
        (
            "fr",
            "Ce rendez-vous-là, celui-ci, jusqu’à l' aube",
            "ce rendez-vous là celui-ci jusqu' à l' aube",
        ),
        ("it", "Un’ombra dell'isola, 'casa', c'è", "un' ombra dell' isola casa c' è"),
        ("en", "Don’t, ‘tis the dogs' well-worn--_path_", "don't tis the dogs well-worn path"),
        ("en", "In 1884 the 2nd of 3,000 B12 pills", "in the of b12 pills"),
        ("de", "Straße ſchoͤn ﬂie\xadgen Mu\u0308he", "straße schoͤn fliegen mühe"),
        ("tr", "IRMAK İnce", "ırmak ince"),
        ("el", "ΔΡΟΜΟΣ δρομος", "δρομος δρομος"),
        ("hi", "हिन्दी भाषा।", "हिन्दी भाषा"),
        ("fa", "می\u200cروم خانه", "می\u200cروم خانه"),
    ],
)
def test_words(read, language, text, expected):
    assert read(text, lang=language) == expected


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        (
            "en",
            "a remark-\nable and well-\n  known sea-\nwall, a sea-wall",
            "a remarkable and well-known sea-wall a sea-wall",
        ),
        ("en", "the Anglo-\nSaxon zorp-\nling", "the anglo-saxon zorpling"),
        # The text's own spelling comes before the dictionary's.
        ("en", "to-\nday, to-day", "to-day to-day"),
        ("en", "stone-\ncoloured, stonecoloured", "stonecoloured stonecoloured"),
        ("en", "a stone-\ncoloured sky", "a stone-coloured sky"),
        ("fr", "par eux-\nmêmes, dit-\nil, douce-\nment", "par eux-mêmes dit il doucement"),
        ("de", "Fen¬\nster, Tü¬ren, Ein-\nund Ausgang", "fenster türen ein und ausgang"),
    ],
)
def test_line_end_hyphens(read, language, text, expected):
    assert read(text, lang=language) == expected


def test_numbers_on_request(read):
    assert read("In 1884, 3.5 acres.", numbers=True) == "in 1884 3.5 acres"


def test_letters_and_whitespace_keep_to_their_definitions(read):
    assert read("L'A\u0302me re-\nmise 12", tokenizer="letters") == "l âme re mise"
    assert read("L'Âme re-\nmise , 12", tokenizer="whitespace") == "L'Âme re- mise , 12"


def test_counting_by_clause_is_never_silent(write):
    profile = vg.count(write("今天早上山上下了很大的雪，水很冷。"), tokenizer="letters")
    assert "unsegmented" in profile.warnings[0]


def test_the_language_comes_from_the_option_then_the_file_then_detection(write):
    page = f'<html lang="de-AT"><p>{FRENCH}</p></html>'
    assert "language it (given)" in str(vg.count(write(page), lang="Italian"))
    assert "language de (from the file)" in str(vg.count(write(page)))
    assert "language fr (detected)" in str(vg.count(write(FRENCH)))


@settings(max_examples=300)
@given(
    st.text("aIİÄłß'’-«»„”…—()[]_\xa01", max_size=7),
    st.builds(
        TokenizerOptions, st.sampled_from(["en", "fr", "tr", "la"]), st.booleans(), st.booleans()
    ),
)
def test_the_short_cut_for_quoted_words_agrees_with_the_rules(text, options):
    quick = tokenizers._with_short_cut(rules.words, options)
    assert quick(text) == tokenizers.bound(rules.words, options)(text)
