"""The table of works: who wrote what and when, decided once for every study."""
