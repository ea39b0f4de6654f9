from catalog.models.dimensions import Dimension
from catalog.models.factors import (
    Efficiency,
    LifeStep,
    LoadChangeFactor,
    ModeFactor,
    Position,
    RunTimeFactor,
    TemperatureFactor,
)
from catalog.models.families import Bearing, Family, Feature, Housing, Shaft, WaterCooling
from catalog.models.history import Change, ChangedRow, Revision, ShippedCatalog
from catalog.models.ratings import CurvePoint, Drive, Motor, ShaftLoad

__all__ = [
    "Bearing",
    "Change",
    "ChangedRow",
    "CurvePoint",
    "Dimension",
    "Drive",
    "Efficiency",
    "Family",
    "Feature",
    "Housing",
    "LifeStep",
    "LoadChangeFactor",
    "ModeFactor",
    "Motor",
    "Position",
    "Revision",
    "RunTimeFactor",
    "Shaft",
    "ShaftLoad",
    "ShippedCatalog",
    "TemperatureFactor",
    "WaterCooling",
]
