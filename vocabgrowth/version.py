"""The release. docs/reference/versions.md says when each of its three numbers must rise."""

VERSION = "1.0.0"
