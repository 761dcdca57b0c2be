#include "menu/chart.hpp"

#include <array>
#include <com/sun/star/awt/Point.hpp>
#include <com/sun/star/awt/Rectangle.hpp>
#include <com/sun/star/chart/ChartSymbolType.hpp>
#include <com/sun/star/chart/X3DDisplay.hpp>
#include <com/sun/star/chart/XAxisXSupplier.hpp>
#include <com/sun/star/chart/XAxisYSupplier.hpp>
#include <com/sun/star/chart/XChartDocument.hpp>
#include <com/sun/star/chart/XDiagram.hpp>
#include <com/sun/star/document/XEmbeddedObjectSupplier.hpp>
#include <com/sun/star/drawing/XShape.hpp>
#include <com/sun/star/lang/XMultiServiceFactory.hpp>
#include <com/sun/star/table/XTableCharts.hpp>
#include <com/sun/star/table/XTableChartsSupplier.hpp>

namespace sitcalc::addin {

void add_time_chart(const Reference<css::sheet::XSpreadsheet>& sheet, const Area& dates,
                    const Area& values, const Address& corner, const Message& value_title) {
  constexpr sal_Int32 green = 0x1f5c4d;
  const auto address_of = [&](const Area& area) {
    return as<css::sheet::XCellRangeAddressable>(range_on(sheet, area))->getRangeAddress();
  };
  const std::array data{address_of(dates), address_of(values)};
  const auto at = property<css::awt::Point>(range_on(sheet, {corner, corner}), "Position");
  const auto charts = as<css::table::XTableChartsSupplier>(sheet)->getCharts();
  // No name: Calc finds one that is free in the whole document.
  charts->addNewByName({}, {at.X, at.Y + 100, 24'000, 6200}, {data.data(), 2}, sal_True, sal_False);
  const auto chart = as<css::chart::XChartDocument>(
      as<css::document::XEmbeddedObjectSupplier>(charts->getByName(charts->getElementNames()[0]))
          ->getEmbeddedObject());
  chart->setDiagram(
      as<css::chart::XDiagram>(as<css::lang::XMultiServiceFactory>(chart)->createInstance(
          to_uno("com.sun.star.chart.XYDiagram"))));
  const auto diagram = chart->getDiagram();
  set_properties(chart, {{"HasLegend", Any(false)}});
  set_properties(diagram, {{"HasXAxisTitle", Any(true)},
                           {"HasYAxisTitle", Any(true)},
                           {"SymbolType", Any(css::chart::ChartSymbolType::AUTO)}});
  set_properties(diagram->getDataRowProperties(1), {{"Color", Any(green)}});
  set_properties(as<css::chart::X3DDisplay>(diagram)->getWall(),
                 {{"FillColor", Any(sal_Int32{0xffffff})}});
  set_properties(as<css::chart::XAxisXSupplier>(diagram)->getXAxisTitle(),
                 {{"String", Any(translated(Message("First day of the period")))}});
  set_properties(as<css::chart::XAxisYSupplier>(diagram)->getYAxisTitle(),
                 {{"String", Any(translated(value_title))}});
}

}  // namespace sitcalc::addin
