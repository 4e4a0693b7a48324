"""The language and the genre that a forecast assumes, and what it does without them."""

import json
import zipfile
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from format_samples import TEXTS
from samples import tei, zipf_text, zipf_words, zipped

import vocabgrowth as vg

OWN_RICHNESS = "rests on the text's own richness and assumes no language or genre, because "


def speeches(size, seed=0):
    lines = zipf_text(size, seed).splitlines()
    return [(("ADA", "OTTO")[number % 2], line) for number, line in enumerate(lines)]


def play_in_tei(size=3000, seed=0):
    turns = (
        f"<sp><speaker>{who}</speaker><l>{line}</l></sp>" for who, line in speeches(size, seed)
    )
    return tei("".join(turns))


def genre_of(source, **options):
    return vg.forecast(source, **options).genre


def test_the_genre_comes_from_reading(write):
    plain_play = "ACT I\n\n" + "".join(f"{who}.\n{line}.\n\n" for who, line in speeches(3000))
    assert genre_of(write(play_in_tei(), "play.xml")) == "drama"
    assert genre_of(write(play_in_tei(), "play.xml"), speakers=True) == "drama"
    assert genre_of(write(play_in_tei(), "play.xml"), character="Ada") == "drama"
    assert genre_of(write(plain_play, "play.txt")) == "drama"
    assert genre_of(write(zipf_text(3000), "novel.txt")) == "prose"
    assert genre_of(vg.Text(tokens=zipf_words(3000))) == "prose"
    assert vg.count(write(TEXTS["chat"], "talk.cha")).provenance.inputs[0].genre == "other"


def test_one_scene_does_not_make_a_novel_a_play(write):
    novel = play_in_tei(600).replace("<body>", f"<body><p>{zipf_text(3000, 1)}</p>")
    assert genre_of(write(novel, "novel.xml")) == "prose"


def test_a_collection_is_what_two_thirds_of_it_is(write):
    plays = [write(play_in_tei(3000, seed), f"{seed}.xml") for seed in range(3)]
    novel = write(zipf_text(3000, 9), "novel.txt")
    assert [genre_of([*plays[:count], novel]) for count in (1, 3)] == ["prose", "drama"]
    french = [vg.count(play, lang="fr") for play in plays]
    czech = vg.count(novel, lang="cs")
    assert [vg.forecast([*french[:count], czech]).language for count in (1, 3)] == [None, "fr"]


@pytest.mark.parametrize("words", [True, False])
def test_a_saved_profile_gives_the_same_answer(write, tmp_path, words):
    path = write(play_in_tei(), "play.xml")
    vg.count(path, lang="sv").save(tmp_path / "saved.vgp", words=words)
    saved, read = vg.forecast(tmp_path / "saved.vgp"), vg.forecast(path, lang="sv")
    assert (saved.language, saved.genre) == ("sv", "drama")
    assert (saved.expected, saved.lower, saved.upper) == (read.expected, read.lower, read.upper)


def with_header(path, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    header = json.loads(members["vocabgrowth.json"])
    change(header, header["provenance"]["inputs"][0])
    path.write_bytes(zipped(members | {"vocabgrowth.json": json.dumps(header)}))
    return path


@pytest.mark.parametrize("version", [1, 2, 3])
@pytest.mark.parametrize(
    ("content", "options", "genre"),
    [
        (play_in_tei(), {}, "drama"),
        (play_in_tei(), {"speakers": True}, "drama"),
        (zipf_text(3000), {}, "prose"),
        (TEXTS["chat"], {}, "other"),
    ],
    ids=["play", "labels kept", "novel", "transcript"],
)
def test_an_older_profile_is_told_a_play_by_its_labels(write, version, content, options, genre):
    def make_older(header, record):
        header["format_version"] = version
        del record["genre"]

    path = write("", "old.vgp")
    vg.count(write(content), **options).save(path)
    assert vg.count(with_header(path, make_older)).provenance.inputs[0].genre == genre


def test_a_profile_with_an_unknown_genre_is_refused(tartuffe, tmp_path):
    tartuffe.save(tmp_path / "a.vgp")
    with pytest.raises(vg.InputError, match="unknown genre"):
        vg.count(with_header(tmp_path / "a.vgp", lambda _, record: record.update(genre="opera")))


@pytest.mark.parametrize(
    ("name", "language"), [("corneille", "fr"), ("racine", "fr"), ("efron-thisted", "en")]
)
def test_the_built_in_counts_are_of_plays(name, language):
    result = vg.forecast(name).to_dict()
    assert (result["language"], result["genre"]) == (language, "drama")


def test_the_same_beginning_goes_further_in_a_richer_language_or_genre(tartuffe):
    kinds = [("fr", "drama"), ("fr", "prose"), ("it", "prose")]
    forecasts = [vg.forecast(tartuffe, gamma=30, lang=lang, genre=genre) for lang, genre in kinds]
    assert forecasts[0].expected < forecasts[1].expected
    assert forecasts[0].expected < forecasts[2].expected
    assert "The forecast takes the text to be Italian prose." in str(forecasts[2])


def test_the_steps_show_the_effect(tartuffe):
    forecast, neutral = (vg.forecast(tartuffe, gamma=10, genre=g) for g in ("prose", "other"))
    *_, before, after = forecast.steps
    assert before["expected"] == pytest.approx(neutral.expected)
    assert after == {
        "step": "language-and-genre",
        "meaning": "Adjusted towards what is typical of French prose",
        "expected": pytest.approx(forecast.expected),
    }
    assert [step["step"] for step in neutral.steps] == ["fit", "typical", "drift"]


def counted_with(profile, **settings):
    return replace(profile, provenance=replace(profile.provenance, settings=settings))


@pytest.mark.parametrize(
    ("settings", "choices", "reason"),
    [
        ({}, {"lang": "und"}, "the text is not known to be in any one language"),
        ({}, {"lang": "fi"}, "we have no figures for the language “fi”"),
        ({}, {"genre": "other"}, "the genre is “other”"),
        ({"lemmas": True}, {}, "the words were lemmatised"),
        ({"lemmatizer": "snowball"}, {}, "the words were lemmatised"),
        ({"drop_stop_words": True}, {}, "the words were lemmatised, filtered"),
        ({"stop_words": "a list of 2"}, {}, "the words were lemmatised, filtered"),
        ({"drop_names": True}, {}, "the words were lemmatised, filtered"),
        ({"tokenizer": "characters"}, {}, "the words were lemmatised, filtered or cut"),
    ],
)
def test_without_a_norm_there_is_one_fallback_and_a_reason(tartuffe, settings, choices, reason):
    forecast = vg.forecast(counted_with(tartuffe, **settings), gamma=10, **choices)
    assert forecast.language is None
    assert forecast.expected == vg.forecast(tartuffe, gamma=10, genre="other").expected
    assert OWN_RICHNESS + reason in str(forecast)


def test_the_interval_is_wider_without_a_norm(tartuffe):
    known, unknown = (vg.forecast(tartuffe, gamma=30, genre=g) for g in ("drama", "other"))
    assert unknown.upper / unknown.expected > known.upper / known.expected


def test_a_text_far_from_its_norm_is_not_dragged_towards_it(tartuffe):
    # As few distinct words as a small child has.
    child = vg.Text(tokens=zipf_words(8000, exponent=2.6))
    told, neutral = (vg.forecast(child, gamma=10, lang="en", genre=g) for g in ("prose", "other"))
    assert told.expected == pytest.approx(neutral.expected, rel=0.01)
    assert "English prose, but it has far fewer distinct words than is usual" in str(told)
    wrong, right = (vg.forecast(tartuffe, gamma=10, lang=lang) for lang in ("pl", "fr"))
    assert wrong.expected == pytest.approx(right.expected, rel=0.1)


def test_a_list_without_its_stop_words_is_not_taken_for_a_rich_text():
    whole = Counter(vg.count("moliere").counts().tolist())
    filtered = Counter(sorted(whole.elements())[:-150])
    new = [vg.forecast(vg.Spectrum(each), gamma=10).new_types for each in (whole, filtered)]
    assert new[1] == pytest.approx(new[0], rel=0.15)


def test_a_closed_vocabulary_that_is_nearly_used_up_stays_closed():
    draws = [f"w{number}" for number in np.random.default_rng(0).integers(0, 500, 2000)]
    assert vg.forecast(vg.Text(tokens=draws), gamma=10).expected == pytest.approx(500, rel=0.03)


def test_the_choice_moves_only_the_interval_of_other_methods(tartuffe):
    drama, prose = (vg.forecast(tartuffe, method="paper", genre=g) for g in ("drama", "prose"))
    assert (drama.expected == prose.expected, drama.upper == prose.upper) == (True, False)
    assert "The interval takes the text to be French prose." in str(prose)


def test_an_interpolation_assumes_neither(tartuffe):
    forecast = vg.forecast(tartuffe, to=5000, genre="prose")
    assert (forecast.language, forecast.genre) == (None, None)
    assert "takes the text" not in str(forecast)


@pytest.mark.parametrize("genre", [None, "prose"])
def test_a_backtest_and_a_report_assume_what_a_forecast_does(tartuffe, genre):
    kind = f"takes the text to be French {genre or 'drama'}."
    backtest = vg.backtest(tartuffe, steps=2, genre=genre)
    half = tartuffe.prefix(backtest.rows[0]["seen_tokens"])
    assert backtest.rows[0]["expected"] == vg.forecast(half, 18_083, genre=genre).expected
    assert backtest.to_dict()["genre"] == (genre or "drama")
    assert kind in str(backtest)
    assert kind in str(vg.forecast(tartuffe, gamma=[2, 4], genre=genre))
    report = vg.report(tartuffe, genre=genre)
    assert report.genre == (genre or "drama")
    assert report.html.count(kind) == 2  # beside the figure, and in the methods


def test_a_study_keeps_each_works_language_and_genre(write):
    plays = [write(play_in_tei(3000, seed), f"{seed}.xml") for seed in range(3)]
    alone = vg.forecast(plays[0], next_work=True, lang="en")
    second = vg.compare(plays, in_order=True, lang="en").in_order[1]
    assert second.expected == pytest.approx(alone.new_types)
    report = vg.report([plays[0], write(zipf_text(3000, 7), "novel.txt")], lang="en")
    assert report.genre is None
    assert all(f"English {genre}" in report.html for genre in ("drama", "prose"))


@pytest.mark.parametrize("name", ["forecast", "backtest", "report"])
def test_the_command_takes_the_genre(command, name):
    output = ["-o", "report.html"] if name == "report" else []
    done = command(name, "tartuffe", "--genre", "other", "--json", *output)
    assert json.loads(done.stdout)["genre"] == "other"


@pytest.mark.parametrize("function", [vg.forecast, vg.backtest, vg.report])
def test_an_unknown_genre_is_refused_before_anything_is_read(function):
    with pytest.raises(vg.InputError, match=r"'novel'\. Choose one of: prose, drama, other"):
        function("absent.txt", genre="novel")
