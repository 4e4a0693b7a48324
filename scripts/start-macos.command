#!/bin/sh
# Double-click this file to open vocabgrowth in your browser. It works on Linux too.

# The python3 of macOS itself may be too old, so the usual places of a newer one are tried too.
for python in python3 /Library/Frameworks/Python.framework/Versions/Current/bin/python3 \
  /opt/homebrew/bin/python3 /usr/local/bin/python3; do
  if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
    exec "$python" "$(dirname "$0")/run.py" serve "$@"
  fi
done
echo "vocabgrowth needs Python 3.11 or later. Install it from https://www.python.org/downloads/"
echo "and then double-click this file again."
exit 1
