from heatsink_cad.cli import main

if __name__ == "__main__":
    main()
