"""The strategy editor of a notebook."""


class StrategyEditor: ...
