"""The largest inputs that fxopt accepts. docs/limits.md lists them for users."""

YAML_BYTES = 2_000_000
YAML_DEPTH = 32
YAML_VALUES = 200_000  # with aliases expanded
TABLE_BYTES = 20_000_000
WORKBOOK_BYTES = 40_000_000  # unpacked
TABLE_ROWS = 50_000
TABLE_COLUMNS = 1_000
SECTIONS = 5_000
MODEL_BYTES = 50_000_000  # of SAP2000's text

NODES = 10_000
MEMBERS = 20_000
GROUPS = 1_000
COMBINATIONS = 100
GENERATED_COMBINATIONS = 1_500  # by a standard and by patterns
LOADS = 200_000
HALF_BANDWIDTH = 360  # unknowns, of a plane frame
KERNEL_BYTES = 300_000_000  # one process's working memory for a frame
SPACE_KERNEL_BYTES = 800_000_000  # for a space frame, which past the other takes a design at a time
FACTOR_ENTRIES = 30_000_000  # of a space frame's stiffness, factorised

RUNS = 10_000
BUDGET = 100_000_000
POPULATION = 10_000
HISTORY_POINTS = 20_000_000  # runs × generations
SWEEP_SIZE = 1_000
WORKERS = 512
