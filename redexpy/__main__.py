import sys


def main() -> None:
    try:
        from redexpy import cli  # here, so that Ctrl-C during the import is quiet too
    except KeyboardInterrupt:
        sys.exit(130)
    cli.main()


if __name__ == "__main__":
    main()
