#!/usr/bin/env python
from roster_site.cli import main

if __name__ == "__main__":
    main()
