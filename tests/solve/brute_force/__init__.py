"""The method for steady loads, written a second time: plain loops and no rule files.

It shares only the catalogs' figures with the product. Belts and chains have tests of their own.
"""
