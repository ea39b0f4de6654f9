"""An OpenDocument spreadsheet's number styles, put into the format codes that Excel uses."""

from dataclasses import dataclass, field

_DATA_STYLES = {"number-style", "currency-style", "time-style", "text-style"}
_FIXED_CODES = {"percentage-style": "0%", "date-style": "yyyy-mm-dd"}
_PARTS = {"hours": "h", "minutes": "m", "seconds": "s", "scientific-number": "0", "fraction": "0"}
_MOST_ANCESTORS = 20


def local_keys(attributes: dict[str, str]) -> dict[str, str]:
    """Return the attributes without their namespace prefixes."""
    return {key.rpartition(":")[2]: value for key, value in attributes.items()}


@dataclass
class Styles:
    hidden_tables: set[str] = field(default_factory=set)
    _codes: dict[str, str] = field(default_factory=dict)
    _cell_styles: dict[str, dict[str, str]] = field(default_factory=dict)
    _tokens: list[str] = field(default_factory=list)
    _conditional: str = ""
    _hides_table: bool = False

    def close(self, name: str, keys: dict[str, str], text: str) -> None:
        """Take note of an element that has just ended."""
        if name == "number":
            thousands = (len(keys.get("display-factor", "1")) - 1) // 3
            self._tokens.append("0" + "," * thousands)
        elif name == "text":
            self._tokens.append('"' + text.replace('"', "") + '"')
        elif name in _PARTS:
            self._tokens.append(_PARTS[name])
        elif name == "map":
            condition = keys.get("condition", "").removeprefix("value()")
            code = self._codes.get(keys.get("apply-style-name", ""), "")
            self._conditional += f"[{condition}]{code[:255]};"
        elif name == "table-properties":
            self._hides_table = keys.get("display") == "false"
        elif name.endswith("style"):
            self._close_style(name, keys)

    def code(self, cell_style: str) -> str:
        """Return the format code of a cell style, which it may have inherited."""
        for _ in range(_MOST_ANCESTORS):
            keys = self._cell_styles.get(cell_style, {})
            if "data-style-name" in keys or not keys:
                return self._codes.get(keys.get("data-style-name", ""), "")
            cell_style = keys.get("parent-style-name", "")
        return ""

    def _close_style(self, name: str, keys: dict[str, str]) -> None:
        if name in _FIXED_CODES:
            self._codes[keys.get("name", "")] = _FIXED_CODES[name]
        elif name in _DATA_STYLES:
            self._codes[keys.get("name", "")] = self._conditional + "".join(self._tokens)
        elif keys.get("family") == "table-cell" and "name" in keys:
            self._cell_styles[keys["name"]] = keys
        elif self._hides_table:
            self.hidden_tables.add(keys.get("name", ""))
        self._tokens, self._conditional, self._hides_table = [], "", False
