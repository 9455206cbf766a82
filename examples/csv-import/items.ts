import {
  AbstractItem,
  buildFloatGetter,
  buildGetterRequiredField,
  buildRequiredDateTimeGetter,
  buildRequiredStringGetter,
  buildStringGetter,
} from 'modelwright';

export type Table = (new () => AbstractItem) & Pick<typeof AbstractItem, 'stream'>;

function toZipCode(cell: string | number): string {
  const text = String(cell).trim();
  if (/^\d{5}$/.test(text)) return text;
  throw new Error(
    `${JSON.stringify(cell)} is not five digits; a spreadsheet may have dropped its zeros`,
  );
}

/** The tables that this example knows: seattle-weather.csv and zipcodes.csv of vega-datasets. */
export function declareTables(dateFormat: string): Table[] {
  class WeatherDay extends AbstractItem.with({
    date: buildRequiredDateTimeGetter('date', dateFormat),
    precipitation: buildFloatGetter('precipitation'),
    tempMax: buildFloatGetter('tempMax', null, true),
    tempMin: buildFloatGetter('tempMin', null, true),
    wind: buildFloatGetter('wind'),
    weather: buildRequiredStringGetter('weather'),
  }) {}

  class ZipCode extends AbstractItem.with({
    zipCode: buildGetterRequiredField('zipCode', toZipCode, true),
    latitude: buildFloatGetter('latitude'),
    longitude: buildFloatGetter('longitude'),
    city: buildRequiredStringGetter('city'),
    state: buildRequiredStringGetter('state'),
    county: buildStringGetter('county'),
  }) {}

  return [WeatherDay, ZipCode];
}
