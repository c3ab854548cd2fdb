"""The app does the whole job in a browser, for the person at this machine."""
