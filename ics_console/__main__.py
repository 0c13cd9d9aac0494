from ics_console.cli import main

main()
