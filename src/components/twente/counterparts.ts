/** Every figure and table of the thesis: what it shows, and either a link to ours or why there is none. */
export const COUNTERPARTS: [inThesis: string, shows: string, ours: string, link?: string][] = [
  ["Figures 1.1 and 2.1", "The parts of the campus", "The campus", "./#site"],
  ["Figure 1.2", "Energy use of US universities", "None: it is background from another source."],
  ["Figures 1.3 and 2.6", "The load in winter weeks, and by season", "The load by day and hour", "./inputs#load"],
  [
    "Table 2.1",
    "Energy use of Dutch universities",
    "Twente's row gives one reading of the load",
    "./inputs#four-readings-of-the-load"
  ],
  ["Figure 2.2", "The roofs from above", "None: it is a picture of the site."],
  ["Figures 2.3 and 2.5", "The load of 2030, by use and by month", "Load and solar energy by month", "./inputs#months"],
  ["Figures 2.4 and F.1 to F.3", "The campus's meter readings", "None: we do not have these readings."],
  ["Table 2.2", "The yearly load", "Claims", "#twente-table-2.2-electricity"],
  [
    "Tables 2.3, 2.4, 2.5, 2.7 and 2.9",
    "Inputs for heat pumps, panels, battery and cars",
    "The main inputs",
    "./inputs#the-main-inputs"
  ],
  ["Figure 2.7", "Sunlight against the load through a day", "Any day's power", "./results#week"],
  ["Figure 2.8", "Kinds of storage", "None: it is background from another source."],
  [
    "Figure 2.9 and Table B.1",
    "The kinetic battery model and its constants",
    "The flow battery",
    "./method#the-flow-battery"
  ],
  ["Figure 2.10", "How the cars are drawn", "The fuel-cell cars", "./method#the-fuel-cell-cars"],
  [
    "Table 2.6 and Figure 2.11",
    "Forecasts of hydrogen and power prices",
    "They are from other sources; both prices are sliders",
    "./results"
  ],
  ["Figure 2.12", "Wholesale prices in 2030", "Any week's prices", "./results#week"],
  ["Table 2.8", "Highest, mean and lowest prices", "Claims", "#twente-table-2.8-wholesale-2019-highest"],
  ["Figures 3.1 to 3.4 and 3.9", "Flowcharts of the two rules", "The two rules", "./method#the-two-rules"],
  ["Figures 3.5 to 3.8", "Days and weeks under the self-sufficiency rule", "Any day or week", "./results#week"],
  [
    "Figures 3.10 to 3.13",
    "Days and weeks under the price rule",
    "Any day or week",
    "./results?v=1&control=price-based#week"
  ],
  ["Table 4.1", "Four sizes of solar array", "Claims", "#twente-table-4.1-a1"],
  ["Figure 4.1", "More and more panels", "Panels", "./sensitivity#pv"],
  ["Figure 4.2", "A larger and larger battery", "Battery", "./sensitivity#battery"],
  ["Table 4.2", "The batteries chosen", "Claims", "#twente-table-4.2-s1-self-sufficiency"],
  ["Figure 4.3", "More and more terminals", "Terminals", "./sensitivity#terminals"],
  ["Figures 4.4 and 4.6", "The battery's charge through the year", "Charge by day and hour", "./results#charge"],
  [
    "Tables 4.3 and 4.5, Figure 4.9",
    "Hours in which the battery is used",
    "The four designs",
    "./results#the-thesiss-four-designs"
  ],
  ["Figures 4.5 and 4.7", "A year's energy flows", "Where the energy goes", "./results#flows"],
  [
    "Tables 4.4 and 4.6, Figure 4.10",
    "What meets the load (§4.2.2)",
    "The sources of the load",
    "./results#load-split"
  ],
  ["Figure 4.8", "Where the solar energy goes", "The uses of solar energy", "./results#pv-split"],
  ["Figure 4.11", "The cost of a MWh from each source (§4.5.1)", "Levelised costs", "./results#levelised"],
  ["Figure 4.12", "Yearly costs", "What it costs", "./results#costs"],
  ["Table 5.1", "System costs", "Claims", "#twente-table-5.1-baseline"],
  [
    "Figures A.1, A.2 and B.2, Table A.1",
    "The battery's voltage, and its fit",
    "The voltage curve",
    "./method#voltage"
  ],
  [
    "Figures A.3 and B.1",
    "The battery's capacity against its current, and its fit",
    "None: the points are not printed, so we use the fitted constants."
  ],
  ["Figure C.1", "The solar model against PVWatts", "A week by both models", "./method#pv-check"],
  ["Figure D.1", "Cars and hydrogen on a working day", "A day in the car park", "./method#car-park-day"],
  ["Figure D.2", "Cars and hydrogen in a week", "A week in the car park", "./method#car-park-week"],
  ["Table E.1", "The yearly cost of each part", "Claims", "#twente-table-e.1-pv-annuity"],
  ["Table G.1", "The inverter's constants", "Its efficiency", "./method#inverter"]
];
