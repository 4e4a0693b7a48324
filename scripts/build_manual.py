"""Set everything up, then build the manual as a site, in the folder site. A broken link fails."""

import sys

from environment import ROOT, prepare, run

prepare("docs")
if status := run("zensical", "build", "--clean", "--strict", folder=ROOT):
    sys.exit(status)
print("To read and search it, run this in the checkout, and open the address that it prints:")
print("python3 -m http.server --bind 127.0.0.1 --directory site")
