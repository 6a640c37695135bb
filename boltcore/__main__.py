from ._output import run

if __name__ == "__main__":
    run()
