from iccd_pico.cli import main

main()
