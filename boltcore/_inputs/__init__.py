"""What the user states: the design's fields, the catalogs and load tables."""

from .catalog.files import document
from .catalog.grades import Alloy, Grade, alloy, grade_for, grade_name, grades, tabulated_endurance
from .catalog.hardware import Hardware, fitted_hardware, insert_thread, standard_length, thread_length
from .catalog.materials import Material, materials
from .catalog.threads import Thread, parse_thread, sized_thread, standard_threads, thread_note
from .design.design import (
    FORMAT,
    DesignFields,
    all_paths,
    changed_from_default,
    check_format,
    drafted,
    field_at,
    label_of,
    rivals,
    stated,
    value_at,
)
from .design.fields import Choice, Quantity, Text
from .design.sections import (
    MAX_BOLTS,
    MAX_LAYERS,
    Bolt,
    Eccentric,
    Flange,
    Joint,
    Layer,
    Load,
    Pattern,
    Preload,
    fields_of,
)
from .design.typed_notes import typed_notes
from .tables.block import can_be_joined
from .tables.columns import COLUMN_ROLES
from .tables.headings import family_of, load_family
from .tables.options import (
    ROWS,
    SIGNS,
    TOTAL_ROWS,
    OpenQuestionsError,
    Options,
    Question,
    ReadProgress,
    TableLineError,
    line_numbers,
)
from .tables.reader import TableReading, read_loads
from .tables.table import COMPONENTS, LoadTable

__all__ = [
    "COLUMN_ROLES",
    "COMPONENTS",
    "FORMAT",
    "MAX_BOLTS",
    "MAX_LAYERS",
    "ROWS",
    "SIGNS",
    "TOTAL_ROWS",
    "Alloy",
    "Bolt",
    "Choice",
    "DesignFields",
    "Eccentric",
    "Flange",
    "Grade",
    "Hardware",
    "Joint",
    "Layer",
    "Load",
    "LoadTable",
    "Material",
    "OpenQuestionsError",
    "Options",
    "Pattern",
    "Preload",
    "Quantity",
    "Question",
    "ReadProgress",
    "TableLineError",
    "TableReading",
    "Text",
    "Thread",
    "all_paths",
    "alloy",
    "can_be_joined",
    "changed_from_default",
    "check_format",
    "document",
    "drafted",
    "family_of",
    "field_at",
    "fields_of",
    "fitted_hardware",
    "grade_for",
    "grade_name",
    "grades",
    "insert_thread",
    "label_of",
    "line_numbers",
    "load_family",
    "materials",
    "parse_thread",
    "read_loads",
    "rivals",
    "sized_thread",
    "standard_length",
    "standard_threads",
    "stated",
    "tabulated_endurance",
    "thread_length",
    "thread_note",
    "typed_notes",
    "value_at",
]
