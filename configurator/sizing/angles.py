"""The catalog gives backlash and stiffness in arcminutes; the formulas need radians."""

import math

RAD_PER_ARCMIN = math.pi / (180 * 60)
