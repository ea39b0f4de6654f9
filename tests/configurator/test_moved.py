from importlib import import_module

import pytest

from configurator.moved import MOVED


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_a_released_path_gives_todays_module(old, new):
    module = import_module(f"configurator.{old}")
    assert module is import_module(f"configurator.{new}")
    assert module.__spec__.name == f"configurator.{new}"


def test_a_module_imports_from_its_dissolved_package():
    from configurator.web import drafts
    from configurator.wizard import drafts as released

    assert released is drafts


def test_a_renamed_class_keeps_its_released_name():
    from configurator.document import Sizing
    from configurator.inputs.document import SizingDocument

    assert Sizing is SizingDocument


def test_a_path_that_never_existed_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("configurator.wizard.nothing")
