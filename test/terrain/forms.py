"""Writes terrain in many forms into a folder, and prints as JSON what GDAL then reads from each file."""
import itertools, json, os, sys
import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()
gdal.PushErrorHandler('CPLQuietErrorHandler')
gdal.SetConfigOption('GTIFF_REPORT_COMPD_CS', 'YES')
os.chdir(sys.argv[1])
COLUMNS, ROWS = 21, 19
column, row = np.meshgrid(np.arange(COLUMNS), np.arange(ROWS))
RELIEF = (37 * column + 11 * row + column * row % 7 * 13) % 900
HOLES = (column * 3 + row * 5) % 17 == 0
PLACE = (500000, 10, 0, 4100190, 0, -10)
forms = []


def system_of(text):
    system = osr.SpatialReference()
    system.SetFromUserInput(text)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def source(kind='Float32', holes='none', system='EPSG:26910', place=PLACE, bands=1, scale=None, unit=None, most=None):
    """Heights that cross a byte's limit and, where the type allows, zero."""
    heights = RELIEF % 200 + 1 if kind == 'Byte' else RELIEF + 1 if kind[0] == 'U' else RELIEF - 300.0
    heights = heights % most if most else heights * 1.0137 if 'Float' in kind else heights
    data = gdal.GetDriverByName('MEM').Create('', COLUMNS, ROWS, bands + (holes == 'alpha'), gdal.GetDataTypeByName(kind))
    data.SetGeoTransform(place)
    if system:
        data.SetSpatialRef(system_of(system))
    band = data.GetRasterBand(1)
    mark = {'nodata': -999.9 if 'Float' in kind else 0, 'nan': np.nan}.get(holes)
    band.WriteArray(heights if mark is None else np.where(HOLES, mark, heights))
    for other in range(2, bands + 1):
        data.GetRasterBand(other).WriteArray(RELIEF[::-1] % 100)
    if holes == 'nodata':
        band.SetNoDataValue(mark)
    if holes == 'alpha':
        data.GetRasterBand(bands + 1).SetColorInterpretation(gdal.GCI_AlphaBand)
        data.GetRasterBand(bands + 1).WriteArray(np.where(HOLES, 0, 255))
    if holes in ('mask', 'msk'):
        data.CreateMaskBand(gdal.GMF_PER_DATASET)
        band.GetMaskBand().WriteArray(np.where(HOLES, 0, 255))
    gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'NO' if holes == 'msk' else 'YES')
    if scale:
        band.SetScale(scale)
        band.SetOffset(1000)
    if unit:
        band.SetUnitType(unit)
    return data


def reading(name):
    data = gdal.Open(name)
    band, last = data.GetRasterBand(1), data.GetRasterBand(data.RasterCount)
    heights = band.ReadAsArray().real.astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
    heights[band.GetMaskBand().ReadAsArray() == 0] = np.nan
    # GDAL's warper honours an alpha band of any type, though its mask does so only for two.
    if last.GetColorInterpretation() == gdal.GCI_AlphaBand:
        heights[last.ReadAsArray() == 0] = np.nan
    # The manual's rule for heights that no ground has.
    heights[~(np.abs(heights) < 32767)] = np.nan
    x, step_x, _, y, _, step_y = data.GetGeoTransform()
    system = data.GetSpatialRef()
    unit = system.GetLinearUnits() if system else 1
    height_unit = system.GetTargetLinearUnits('VERT_CS') if system and system.IsCompound() else unit
    height_unit = {'ft': 0.3048, 'cm': 0.01, 'm': 1}.get(band.GetUnitType(), height_unit)
    corner = [x, min(y, y + data.RasterYSize * step_y)]
    found = {
        'corner': [unit * value for value in corner],
        'cellSize': [unit * step_x, unit * abs(step_y)],
        'heights': [None if np.isnan(h) else h * height_unit for h in (heights[::-1] if step_y < 0 else heights).flat],
    }
    if system and system.IsProjected():
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        found['degrees'] = osr.CoordinateTransformation(system, system_of('EPSG:4326')).TransformPoint(*corner)[:2]
    return found


def add(label, data, options='', driver='GTiff', refusal=None, then=None):
    name = f"{len(forms)}.{'tif' if driver in ('GTiff', 'COG') else 'xyz' if driver == 'XYZ' else 'asc'}"
    gdal.GetDriverByName(driver).CreateCopy(name, data, options=options.split()).FlushCache()
    if then:
        then(name)
    forms.append({'name': name, 'label': f'{label} {driver} {options}', **({'refusal': refusal} if refusal else reading(name))})


def write(name, text):
    with open(name, 'w') as file:
        file.write(text)


KINDS = 'Byte UInt16 Int16 UInt32 Int32 UInt64 Int64 Float32 Float64'.split()
ORDERS = ['ENDIANNESS=LITTLE', 'ENDIANNESS=BIG']
LAYOUTS = ['BLOCKYSIZE=4', 'TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 BIGTIFF=YES']
METHODS = ['NONE', 'PACKBITS', 'LZMA', 'LERC', 'LERC_DEFLATE', 'LERC_ZSTD']
METHODS += [f'{method} PREDICTOR={predictor}' for method in ('LZW', 'DEFLATE', 'ZSTD') for predictor in (1, 2, 3)]
for kind, order, method, layout in itertools.product(KINDS, ORDERS, METHODS, LAYOUTS):
    if ('PREDICTOR=3' in method and 'Float' not in kind) or ('LERC' in method and 'Int64' in kind):
        continue
    # Here GDAL takes some swapped bytes for gaps as it writes, and does not read back what it was given.
    if 'LERC' in method and 'BIG' in order and 'Float' in kind:
        continue
    for holes in ['nodata', 'mask', 'alpha'] + ['nan'] * ('Float' in kind):
        refusal = 'compressed with LZMA' if method == 'LZMA' else None
        alpha = ' ALPHA=YES' * (holes == 'alpha')
        add(f'{kind} {holes}', source(kind, holes), f'{order} COMPRESS={method} {layout}{alpha}', refusal=refusal)

for order, layout in itertools.product(ORDERS, LAYOUTS):
    options = f'{order} {layout}'
    for kind, bits in [('Byte', 1), ('Byte', 5), ('UInt16', 12), ('UInt32', 20), ('Float32', 16)]:
        add(kind, source(kind, most=min(2**bits, 900)), f'{options} NBITS={bits}')
    add('UInt32', source('UInt32'), f'{options} NBITS=24', refusal='24-bit numbers')
    add('complex', source('CFloat32'), options, refusal='complex')
    add('colours', source('Byte', bands=3), options, refusal='colour picture')
    add('msk', source('Int16', 'msk'), options)
    for interleave, holes in itertools.product(['PIXEL', 'BAND'], ['none', 'alpha']):
        add(holes, source('Int16', holes, bands=2), f'{options} INTERLEAVE={interleave} COMPRESS=LZW PREDICTOR=2')
    sparse = source('Int16', 'nodata')
    sparse.GetRasterBand(1).SetNoDataValue(-500)
    sparse.GetRasterBand(1).WriteArray(np.full((16, COLUMNS), -500))
    add('sparse', sparse, f'{options} SPARSE_OK=YES')
    add('overviews', source('Int16', 'mask'), options, then=lambda name: gdal.Open(name, 1).BuildOverviews('NEAREST', [2]))
    add('cut short', source(), options, refusal='not a whole GeoTIFF', then=lambda name: os.truncate(name, os.path.getsize(name) - 99))
    # Enough strips that their offsets, and the tags after them, lie far into the file.
    add('tall', gdal.Translate('', source('Int16', 'nodata'), format='MEM', width=4, height=1900), f'{order} BLOCKYSIZE=1')
for holes in ['nodata', 'mask', 'nan']:
    add(holes, source(holes=holes), driver='COG')
add('south up', source(place=(500000, 10, 0, 4100000, 0, 5)))
add('turned', source(place=(500000, 10, 1, 4100000, 1, -10)), refusal='turned from east')
points = source()
points.SetMetadataItem('AREA_OR_POINT', 'Point')
add('points', points)
add('world file', source(), 'PROFILE=BASELINE TFW=YES', then=lambda name: os.remove(f'{name}.aux.xml'))
NOTES = '<PAMDataset><PAMRasterBand band="1"><NoDataValue>37</NoDataValue><Scale>2</Scale></PAMRasterBand></PAMDataset>'
add('overridden', source('Int16', 'nodata', scale=0.1), then=lambda name: write(f'{name}.aux.xml', NOTES))

SYSTEMS = {
    'EPSG:26910': PLACE,
    'EPSG:26910+6360': PLACE,
    'EPSG:26910+8228': PLACE,
    'EPSG:2227': (6e6, 10, 0, 2e6, 0, -10),
    'EPSG:2227+5703': (6e6, 10, 0, 2e6, 0, -10),
    'EPSG:2227+6360': (6e6, 10, 0, 2e6, 0, -10),
    'EPSG:2222': (7e5, 10, 0, 9e5, 0, -10),
    'EPSG:32733': PLACE,
    'EPSG:2193+7839': (1.6e6, 10, 0, 5.2e6, 0, -10),
    'EPSG:2154': (9e5, 10, 0, 6.4e6, 0, -10),
    'EPSG:5070': (-2e6, 10, 0, 2e6, 0, -10),
    'EPSG:3035': (4.3e6, 10, 0, 2.6e6, 0, -10),
    'EPSG:3413': (1e5, 10, 0, -2e6, 0, -10),
    'EPSG:5972': (5e5, 10, 0, 6.8e6, 0, -10),
    '+proj=tmerc +lon_0=10 +x_0=1000 +ellps=GRS80 +units=us-ft': PLACE,
    '+proj=lcc +lat_1=40 +lat_2=44 +lat_0=39 +lon_0=-100 +x_0=300000 +datum=WGS84': (5e5, 10, 0, 2e5, 0, -10),
    '': PLACE,
}
CARRIERS = [('GTiff', ''), ('GTiff', 'GEOTIFF_VERSION=1.0'), ('GTiff', 'ENDIANNESS=BIG'), ('GTiff', 'PROFILE=BASELINE')]
CARRIERS += [('GTiff', 'PROFILE=GeoTIFF'), ('GTiff', 'GEOTIFF_KEYS_FLAVOR=ESRI_PE'), ('AAIGrid', '')]
for (system, place), (driver, options), scale, unit in itertools.product(SYSTEMS.items(), CARRIERS, [None, 0.1], [None, 'cm']):
    add(f'{system} {scale} {unit}', source('Int16', 'nodata', system, place, scale=scale, unit=unit), options, driver)

for kind, holes in itertools.product(['Int16', 'Float32'], ['none', 'nodata']):
    add(f'{kind} {holes}', source(kind, holes, '', (500000, 10, 0, 4100190, 0, -5)), driver='AAIGrid')
    add(f'{kind} {holes}', source(kind, holes, ''), driver='GSAG')
add('points', source('Int16', system=''), driver='XYZ')
add('ZMap', source(system=''), driver='ZMap', refusal='ZMap format')
CELLS = '\n'.join(' '.join(map(str, line)) for line in RELIEF)
for null in ['', 'null: 37\n', 'null: 37\ntype: int\n']:
    text = f'north: 4100190\nsouth: 4100000\neast: 500420\nwest: 500000\nrows: {ROWS}\ncols: {COLUMNS}\n{null}{CELLS}\n'
    add(f'GRASS {null}', source(system=''), driver='AAIGrid', then=lambda name: write(name, text))
for keywords, refusal in [
    ('UTM\nZone 10\nDatum NAD83\nSpheroid GRS80\nUnits METERS\nZunits NO\nParameters', None),
    ('UTM\nZone 33\nDatum WGS84\nUnits METERS\nYshift 10000000\nParameters', None),
    ('UTM\nZone 12\nDatum WGS84\nUnits FEET\nParameters', None),
    ('ALBERS\nDatum NAD83\nUnits METERS\nParameters\n29 30 0 /* 1st\n45 30 0\n-96 0 0\n23 0 0\n0.0\n0.0', None),
    ('LAMBERT\nDatum NAD83\nUnits METERS\nParameters\n33 0 0\n45 0 0\n-100 30 0\n23 0 0\n1000.0\n2000.0', None),
    ('TRANSVERSE\nDatum WGS84\nUnits METERS\nParameters\n0.9996\n9 0 0\n0 0 0\n500000\n0', None),
    ('STATEPLANE\nFipszone 403\nDatum NAD83\nUnits FEET\nParameters', 'the projection STATEPLANE'),
]:
    then = lambda name: write(name.replace('.asc', '.prj'), f'Projection {keywords}\n')
    add(keywords, source(system=''), driver='AAIGrid', refusal=refusal, then=then)
print(json.dumps(forms))
