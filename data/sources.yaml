# Publishers' files that Sunshift can use as measured inputs. It finds them by `file`, anywhere under the data folder.
# None is shipped with the project: read the publisher's terms before you pass one on.
knmi-de-bilt:
  title: KNMI hourly weather, De Bilt
  publisher: Royal Netherlands Meteorological Institute (KNMI)
  licence: CC BY 4.0 (not verified)
  page: https://www.knmi.nl/nederland-nu/klimatologie/uurgegevens
  file: uurgeg_260_2011-2020.zip
  holds: weather
  download:
    url: https://cdn.knmi.nl/knmi/map/page/klimatologie/gegevens/uurgegevens/uurgeg_260_2011-2020.zip

knmi-twenthe:
  title: KNMI hourly weather, Twenthe
  publisher: Royal Netherlands Meteorological Institute (KNMI)
  licence: CC BY 4.0 (not verified)
  page: https://www.knmi.nl/nederland-nu/klimatologie/uurgegevens
  file: uurgeg_290_2011-2020.zip
  holds: weather
  download:
    url: https://cdn.knmi.nl/knmi/map/page/klimatologie/gegevens/uurgegevens/uurgeg_290_2011-2020.zip

dwd-region-5:
  title: DWD test reference year 2010, region 5
  publisher: Deutscher Wetterdienst and BBSR
  licence: Reuse with attribution (not verified)
  page: https://www.dwd.de/DE/leistungen/testreferenzjahre/testreferenzjahre.html
  file: TRY2010_05_Jahr.dat
  holds: weather

smard-2018:
  title: SMARD day-ahead prices, Netherlands, 2018
  publisher: Bundesnetzagentur, SMARD.de
  licence: CC BY 4.0 (not verified)
  page: https://www.smard.de/en/downloadcenter/download-market-data
  file: smard_en_2018-2019.csv
  holds: prices
  column: [Netherlands, Niederlande]
  download:
    url: https://www.smard.de/nip-download-manager/nip/download/market-data
    json:
      request_form:
        - format: CSV
          # Germany/Luxembourg and its neighbours; the reader picks the Dutch column by name.
          moduleIds: [8004169, 8000251, 8000252, 8000253, 8000254, 8000255, 8000256]
          region: DE
          resolution: hour
          timestamp_from: 1514761200000
          timestamp_to: 1577833199999
          type: discrete
          language: en

smard-2019:
  title: SMARD day-ahead prices, Netherlands, 2019
  publisher: Bundesnetzagentur, SMARD.de
  licence: CC BY 4.0 (not verified)
  page: https://www.smard.de/en/downloadcenter/download-market-data
  file: smard_de_2019-01_2020-01.csv
  holds: prices
  column: [Netherlands, Niederlande]
  download:
    url: https://www.smard.de/nip-download-manager/nip/download/market-data
    json:
      request_form:
        - format: CSV
          # Germany/Luxembourg and its neighbours; the reader picks the Dutch column by name.
          moduleIds: [8004169, 8000251, 8000252, 8000253, 8000254, 8000255, 8000256]
          region: DE
          resolution: hour
          timestamp_from: 1546297200000
          timestamp_to: 1580511599999
          type: discrete
          language: de

entsoe-2023:
  title: ENTSO-E day-ahead prices, Netherlands, 2023
  publisher: ENTSO-E Transparency Platform
  licence: Unclear for passing on; do not publish the series itself
  page: https://transparency.entsoe.eu
  file: entsoe_NL_2023_utc.csv
  holds: prices
