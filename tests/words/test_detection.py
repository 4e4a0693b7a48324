import lzma
from collections import Counter

import pytest
from samples import SHARED, zipf_words

import vocabgrowth as vg
from vocabgrowth.words.detection import detect
from vocabgrowth.words.language_table import listed_language, listed_languages

# One sentence of our own, about a miller who sees the river rise.
SENTENCES = {
    "cs": "Mlynář sešel k řece a viděl, že voda už stoupá, ale neřekl to své ženě, aby se nebála.",
    "da": "Mølleren gik ned til åen og så, at vandet steg, men han sagde ikke noget til sin kone.",
    "de": "Der Müller ging zum Fluss hinunter und sah, dass er schon stieg.",
    "el": "Ο μυλωνάς κατέβηκε στο ποτάμι για να δει το νερό, αλλά δεν είπε τίποτα.",
    "en": "The miller went down to the river, and he saw that it was rising.",
    "es": "El molinero bajó al río y vio que el agua ya estaba muy alta.",
    "fr": "Le meunier descendit à la rivière, et il vit qu'elle montait.",
    "grc": "ὁ μὲν μυλωθρὸς κατέβη εἰς τὸν ποταμόν, τὸ δὲ ὕδωρ ηὐξάνετο.",
    "hr": "Mlinar je sišao do rijeke gdje je vidio da voda raste, ali nitko to nije htio čuti.",
    "hu": "A molnár lement a folyóhoz, és látta, hogy a víz már nagy, de nem szólt egy szót sem.",
    "it": "Il mugnaio scese al fiume e vide che l'acqua era già molto alta.",
    "la": "Molitor ad flumen descendit et aquam iam crescere vidit, sed nihil uxori dixit.",
    "lt": "Malūnininkas nuėjo prie upės ir pamatė, kad vanduo jau kyla, bet jis nieko nesakė.",
    "lv": "Dzirnavnieks aizgāja pie upes un redzēja, ka ūdens jau ceļas, bet viņš neko neteica.",
    "nl": "De molenaar liep naar de rivier en zag dat het water steeg, maar hij zei het niet.",
    "no": "Mølleren gikk ned til elva og så at vannet hadde steget, men han sa ikke noe til kona.",
    "pl": "Młynarz zszedł nad rzekę i zobaczył, że woda już się podnosi, ale nic nie powiedział.",
    "pt": "O moleiro desceu ao rio e viu que a água já estava muito alta, mas não lhe disse nada.",
    "ro": "Morarul a coborât la râu și a văzut că apa crește, dar nu a vrut să spună nimic.",
    "ru": "Мельник спустился к реке и увидел, что вода уже поднялась.",
    "sl": "Mlinar je šel k reki in videl, da voda že narašča, pa tudi ženi ni povedal.",
    "sr": "Млинар је сишао до реке где је видео да вода расте, али нико то није хтео да чује.",
    "sv": "Mjölnaren gick ner till ån och såg att vattnet steg, men han sade inte ett ord.",
    "uk": "Мірошник зійшов до річки й побачив, що вода вже прибуває, але він нічого не сказав.",
}
OTHERS = [
    ("sr", "Mlinar je sišao do reke gde je video da voda raste, ali niko to nije hteo da čuje."),
    ("ja", "粉屋は川へ下りて、水が増えているのを見た。"),
    ("fi", "Mylläri meni joelle ja näki, että vesi oli jo noussut, mutta hän ei sanonut mitään."),
]


def language_of(source, **options):
    return vg.count(source, **options).provenance.inputs[0].language


@pytest.mark.parametrize("language", listed_languages())
def test_every_language_of_the_table_is_detected_however_it_is_split(language):
    text = SENTENCES[language]
    tokens = list(vg.tokens(vg.Text(text), tokenizer="letters"))
    assert language_of(vg.Text(text)) == language
    assert language_of(vg.Text(" ".join(tokens)), tokenizer="whitespace") == language
    assert language_of(vg.Text(tokens=tokens)) == language
    assert language_of(Counter(tokens)) == language


@pytest.mark.parametrize(("language", "text"), OTHERS)
def test_another_script_or_an_unlisted_language(language, text):
    assert detect(text) == language


def test_a_few_short_words_in_common_do_not_make_an_unknown_language_english():
    words = [f"{word}q" for word in zipf_words(800, exponent=1.3)]
    words[::4] = ["be", "to", "he", "so"] * 50
    assert detect(" ".join(words)) == "und"
    words[1::40] = "the and of in that it was his with but".split() * 2
    assert detect(" ".join(words)) == "en"


def test_the_language_comes_from_the_option_first_also_for_a_list():
    assert language_of(Counter(SENTENCES["en"].split()), lang="French") == "fr"


@pytest.mark.parametrize("text", ["вода је у реци", "voda je u reci"])
def test_serbian_has_stop_words_in_both_alphabets(text):
    kept = list(vg.tokens(vg.Text(text), lang="sr", drop_stop_words=True))
    assert kept == text.split()[::3]


def test_a_genre_that_was_not_measured_is_estimated_from_the_other():
    czech, russian = listed_language("cs"), listed_language("ru")
    assert czech.drama == pytest.approx((0.85 * czech.prose.types, czech.prose.spread))
    assert russian.prose == pytest.approx((russian.drama.types / 0.85, russian.drama.spread))
    assert listed_language("nb") == listed_language("nn") == listed_language("no")


@pytest.mark.shared
def test_real_novels_and_plays_are_told_from_300_words():
    # Most of the Norwegian novels are older than its spelling reforms, and are written as Danish.
    codes = {
        "slv": {"sl"}, "rom": {"ro"}, "srp": {"sr"}, "nor": {"no", "da"}, "ita": {"it"},
        "lav": {"lv"}, "gre": {"el"}, "hun": {"hu"}, "dut": {"nl"},
    }  # fmt: skip
    paths = sorted((SHARED / "benchmark-world").glob("*/*.xz"))
    assert len(paths) > 100
    for path in paths:
        with lzma.open(path, "rt", encoding="utf-8") as stream:
            beginning = " ".join(stream.read(5000).split()[:300])
        assert language_of(vg.Text(beginning), tokenizer="whitespace") in codes[path.name[:3]]
