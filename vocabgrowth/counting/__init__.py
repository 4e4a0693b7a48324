"""From sources to a Profile: streaming, workers and Dask."""
