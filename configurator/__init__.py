"""Turns an application into a choice of drive: calculation, pages, API and reports."""

from configurator.moved import keep_old_paths

keep_old_paths()
