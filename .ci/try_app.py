"""Presses "try the examples" in an installed app: python .ci/try_app.py path/to/iccd-pico"""

import re
import subprocess
import sys
import time

import httpx

with subprocess.Popen([sys.argv[1], "app", "--no-browser", "--lang", "en"], stdout=subprocess.PIPE, text=True) as app:
    try:
        url = re.findall(r"http://\S+", app.stdout.readline())[0]
        with httpx.Client(base_url=url, trust_env=False, timeout=60) as client:
            client.get("app.js").raise_for_status()
            client.post("examples")
            while client.get("progress").json()["running"]:
                time.sleep(0.2)
            if "All 25 records pass" not in client.get("").text:
                sys.exit("the installed app did not convert its examples")
    finally:
        app.terminate()
