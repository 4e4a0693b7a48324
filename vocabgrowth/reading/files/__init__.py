"""Getting the bytes: folders, URLs, streams, compression and archives."""
