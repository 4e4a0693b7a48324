# The manual as a site. scripts/build_manual.py builds it with Zensical.
site_name: vocabgrowth
site_description: Forecast an author's vocabulary from part of the text.
use_directory_urls: false

theme:
  font: false
  features: [navigation.sections, navigation.footer, content.code.copy]

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: numpy
            docstring_options:
              # The shared options are not in the signatures, and the source has the types.
              warnings: false
            extensions: [scripts/manual_docstrings.py]
            show_source: false
            show_signature: false
            show_overloads: false
            show_bases: false
            show_root_toc_entry: false

nav:
  - Start here: index.md
  - Tutorials:
      - Molière, Corneille and Racine: tutorial.md
      - The Federalist: federalist.md
  - How to:
      - how-to/install.md
      - how-to/page.md
      - how-to/sections.md
      - how-to/works.md
      - how-to/words.md
      - how-to/forecast.md
      - how-to/compare.md
      - how-to/chronology.md
      - how-to/attribution.md
      - how-to/authorship.md
      - how-to/evidence.md
      - how-to/report.md
      - how-to/python.md
      - how-to/large-corpora.md
  - Methods:
      - methods/forecast.md
      - methods/formulas.md
      - methods/accuracy.md
      - methods/comparison.md
      - methods/attribution.md
      - methods/reading.md
      - methods/reproduction.md
      - reproduction/tables.md
      - methods/performance.md
      - methods/references.md
  - Reference:
      - reference/commands.md
      - reference/json.md
      - reference/messages.md
      - reference/library.md
      - reference/api.md
      - reference/sources.md
      - reference/markup.md
      - reference/roles.md
      - reference/word-rules.md
      - reference/files.md
      - reference/versions.md
  - development.md
