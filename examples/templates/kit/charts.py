"""Charts of a table's columns. They are XY charts, which pass over a table's empty rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import uno
from com.sun.star.awt import Rectangle, Size
from com.sun.star.chart.MissingValueTreatment import CONTINUE, LEAVE_GAP

from .sheet import Sheet
from .styles import FONT, GREEN, GREY, RED, WHITE, WHOLE, assign
from .tables import Table

BLUE, AMBER = 0x2F6DB5, 0xC98A00


@dataclass(frozen=True)
class Series:
    column: int
    colour: int = GREEN
    line: str = "SOLID"  # or DASH or NONE
    points: bool = False
    size: int = 180


def limit(column: int, colour: int = RED) -> Series:
    return Series(column, colour, "DASH")


@dataclass(frozen=True)
class Axis:
    title: str
    shown: str = WHOLE
    logarithmic: bool = False
    low: float | None = None
    high: float | None = None
    step: float | None = None
    slanted: bool = False  # for labels that may crowd one another


@dataclass(frozen=True)
class Chart:
    title: str
    table: Table
    x: Axis
    y: Axis
    series: Sequence[Series]
    x_column: int = 0
    joined: bool = False  # across the rows that have no value
    is_map: bool = False  # square, with no numbers on its axes


def draw(sheet: Sheet, *charts: Chart, tall: int = 16) -> None:
    """Charts side by side across the page, at its current row."""
    row = sheet.row + 1
    sheet.row += tall + 1

    def step() -> None:
        area = sheet.cells(0, row, len(sheet.widths), tall)
        width = area.Size.Width // len(charts)
        for index, chart in enumerate(charts):
            frame = Rectangle(index * width, area.Position.Y, width - 50, area.Size.Height - 50)
            _insert(sheet, chart, frame)

    sheet.book.finishing.append(step)


def _insert(sheet: Sheet, chart: Chart, frame: Any) -> None:
    ranges = (chart.table.headed(chart.x_column).RangeAddress,)
    name = f"{sheet.uno.Name} {sheet.uno.Charts.Count + 1}"
    sheet.uno.Charts.addNewByName(name, frame, ranges, True, False)
    model = sheet.uno.Charts[name].EmbeddedObject
    model.lockControllers()
    model.Diagram = model.createInstance("com.sun.star.chart.XYDiagram")
    system = model.FirstDiagram.CoordinateSystems[0]
    system.ChartTypes[0].setDataSeries([_series(model, chart, one) for one in chart.series])
    assign(model, HasMainTitle=True, HasLegend=len(chart.series) > 1)
    assign(model.Title, String=chart.title, CharHeight=11.0, CharWeight=150.0, CharColor=GREEN)
    model.Title.CharFontName = FONT
    if model.HasLegend:
        bottom = uno.Enum("com.sun.star.chart.ChartLegendPosition", "BOTTOM")
        assign(model.Legend, Alignment=bottom, CharHeight=9.0, CharFontName=FONT)
        model.Legend.FillStyle = uno.Enum("com.sun.star.drawing.FillStyle", "NONE")
        model.Legend.LineStyle = uno.Enum("com.sun.star.drawing.LineStyle", "NONE")
    diagram = model.Diagram
    gaps = CONTINUE if chart.joined else LEAVE_GAP
    assign(diagram, HasXAxisTitle=True, HasYAxisTitle=True, MissingValueTreatment=gaps)
    assign(diagram.Wall, FillColor=WHITE, LineColor=0xDDDDDD)
    diagram.YMainGrid.LineColor = 0xDDDDDD
    _axis(sheet, diagram.XAxis, diagram.XAxisTitle, chart.x)
    _axis(sheet, diagram.YAxis, diagram.YAxisTitle, chart.y)
    if chart.is_map:
        assign(diagram, HasYAxisGrid=False)
        for axis in diagram.XAxis, diagram.YAxis:
            assign(axis, DisplayLabels=False, Marks=0, LineColor=0xDDDDDD)
        side = min(frame.Width, frame.Height) - 2800
        diagram.setDiagramPositionExcludingAxes(
            Rectangle((frame.Width - side) // 2, 1100, side, side))
    model.unlockControllers()


def _axis(sheet: Sheet, drawn: Any, title: Any, axis: Axis) -> None:
    assign(title, String=axis.title, CharHeight=9.0, CharColor=GREY, CharFontName=FONT)
    assign(drawn, LinkNumberFormatToSource=False, NumberFormat=sheet.book.format(axis.shown))
    assign(drawn, CharHeight=8.0, CharFontName=FONT, Logarithmic=axis.logarithmic)
    drawn.CrossoverPosition = uno.Enum("com.sun.star.chart.ChartAxisPosition", "START")
    if axis.slanted:
        drawn.TextRotation = 4500
    if axis.low is not None:
        drawn.Min = float(axis.low)
    if axis.step is not None:
        drawn.StepMain = float(axis.step)
    if axis.high is not None:
        drawn.Max = float(axis.high)


def _series(model: Any, chart: Chart, series: Series) -> Any:
    create = chart.table.sheet.book.service

    def values(role: str, column: int) -> Any:
        source = model.DataProvider.createDataSequenceByRangeRepresentation
        numbers = source(chart.table.body(column).AbsoluteName)
        numbers.Role = role
        labelled = create("com.sun.star.chart2.data.LabeledDataSequence")
        labelled.setValues(numbers)
        if role == "values-y":
            labelled.setLabel(source(chart.table.cell(column, 0)))
        return labelled

    drawn = create("com.sun.star.chart2.DataSeries")
    drawn.setData([values("values-x", chart.x_column), values("values-y", series.column)])
    assign(drawn, Color=series.colour, LineWidth=60 if series.line == "SOLID" else 35)
    drawn.LineStyle = uno.Enum("com.sun.star.drawing.LineStyle", series.line)
    if series.line == "DASH":
        dash = uno.createUnoStruct("com.sun.star.drawing.LineDash")
        assign(dash, Dashes=1, DashLen=200, Distance=120)
        table = model.createInstance("com.sun.star.drawing.DashTable")
        if not table.hasByName("Limit"):
            table.insertByName("Limit", dash)
        assign(drawn, LineDash=dash, LineDashName="Limit")
    symbol = drawn.Symbol
    style = uno.Enum("com.sun.star.chart2.SymbolStyle", "STANDARD" if series.points else "NONE")
    size = Size(series.size, series.size)
    assign(symbol, Style=style, StandardSymbol=8, Size=size, FillColor=series.colour)
    drawn.Symbol = symbol
    return drawn
