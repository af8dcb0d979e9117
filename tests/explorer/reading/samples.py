"""Small files as people have them: each kind, the points in it, and what must be said of it."""

from typing import NamedTuple


class Sample(NamedTuple):
    text: str
    points: list
    says: str = ""
    """A pattern for the notes. Empty if there may be none."""
    labels: list | None = None


P = [[1.5, 2.25], [3.5, -4.5], [-7.25, 0.5]]
WHOLE = [[15, 22], [35, -45], [-72, 5]]
PLACES = [[-70.5, -33.25], [-71.75, -32.5], [-69.25, -34.75]]
ABC = ["a", "b", "c"]


def rows(form, points=P, between="\n"):
    """The form for each point, with its {x}, {y}, {n} from 1, {i} from 0, and {name}."""
    filled = (
        form.format(x=x, y=y, n=i + 1, i=i, name=ABC[i % 3]) for i, (x, y) in enumerate(points)
    )
    return between.join(filled)


def listed(form, points=P):
    return rows(form, points, ", ")


SPACED, CSV, NAMED = rows("{x} {y}"), rows("{x},{y}"), rows("{name},{x},{y}")
INTEGERS = rows("{x} {y}", WHOLE)
TUPLES = listed("({x}, {y})")
FEATURE = (
    '{{"type":"Feature","properties":{{"name":"{name}"}},'
    '"geometry":{{"type":"Point","coordinates":[{x},{y}]}}}}'
)
DEGREES = "planar and in degrees"

FIRST_LINES = {
    "n k above whole numbers": Sample(f"3 2\n{INTEGERS}", [[3, 2], *WHOLE], "1 .* may be n and k"),
    "n k above decimals": Sample(f"3 2\n{SPACED}", P, "line 1, taken for n and k"),
    "n k with commas": Sample(f"3,2\n{CSV}", P, "line 1, taken for n and k"),
    "n k above numbered rows": Sample("3 2\n" + rows("{n} {x} {y}", WHOLE), WHOLE, "line 1"),
    "n k above named rows": Sample("3 2\n" + rows("{name} {x} {y}"), P, "line 1", ABC),
    "n k p": Sample(f"3 2 1\n{INTEGERS}", WHOLE, "Skipped line 1"),
    "n, then k": Sample(f"3\n2\n{INTEGERS}", WHOLE),
    "a whole point above decimals": Sample(f"0 0\n{SPACED}", [[0, 0], *P]),
    "whole numbers alone": Sample(INTEGERS, WHOLE),
    "pandas above whole numbers": Sample(
        "0,1\n" + rows("{x},{y}", WHOLE), [[0, 1], *WHOLE], "line 1 .* may be a header"
    ),
    "pandas above decimals": Sample(f"0,1\n{CSV}", P, "line 1, taken for a header"),
    "pandas printed": Sample("    0   1\n" + rows("{i}  {x}  {y}", WHOLE), WHOLE, "line 1"),
    "years": Sample("site,2019,2020\n" + NAMED, [[2019, 2020], *P], "may be a header"),
    "airfoil counts": Sample(f"THIN WING\n 2.  1.\n\n{SPACED}", P, "line 2, taken for"),
    "airfoil counts with zeros": Sample(f"FX 63-137 A\n2.0 1.0\n\n{SPACED}", P, "line 2, taken"),
    "airfoil counts that are off": Sample(f"Wing\n61. 61.\n\n{SPACED}", P, "line 2, taken for"),
    "airfoil in a box": Sample(f"Wing\n-2.0 3.0 -2.5 3.5\n{SPACED}", P, "line 2"),
    "title with a number": Sample(f"GOE 398 AIRFOIL\n{SPACED}", P, "line 1, above"),
    "title with two numbers": Sample(f"NACA 63 415\n{SPACED}", P, "line 1, above"),
    "title that starts with one": Sample(f"2024 survey\n{SPACED}", P, "line 1, above"),
    "numbers above the header": Sample(f"origin,10,20\nname,x,y\n{NAMED}", P, "line 1, above"),
    "title with a comma": Sample(f"Survey of 3 plots, 2024\n{CSV}", P, "line 1, above"),
    "title with years": Sample(f"Census (2011 2021)\n{SPACED}", P),
    "qhull": Sample(f"2 rbox 3 D2\n3\n{SPACED}", P, "line 1, above"),
    "n k and an end mark": Sample(
        f"3 2\n{INTEGERS}\n0 0", [[3, 2], *WHOLE, [0, 0]], "line 1 .* may be n and k"
    ),
    "small numbers": Sample("1 2\n3 4\n5 6", [[1, 2], [3, 4], [5, 6]]),
    "end mark": Sample(f"3\n{INTEGERS}\n0", WHOLE),
    "end mark of two": Sample(f"3\n{INTEGERS}\n0 0", WHOLE),
    "cases": Sample(f"2\n3\n{INTEGERS}\n3\n{SPACED}", WHOLE, "several cases"),
    "cases until a zero": Sample(f"3\n{INTEGERS}\n\n1\n5 5\n0\n", WHOLE, "several cases"),
    "cases with k": Sample(f"2\n3 1\n{INTEGERS}\n3 2\n{SPACED}", WHOLE, "several cases"),
}

ROWS = {
    "summaries": Sample(
        " ,Label,X,Y\n" + rows("{n},,{x},{y}") + "\n4,Mean,1,1\n5,SD,2,2\n6,Min,0,0\n7,Max,9,9",
        P,
        "lines 5, 6, 7, 8, which sum up",
    ),
    "summaries in the index": Sample(
        " \tX\tY\n" + rows("{n}\t{x}\t{y}") + "\nMean\t1\t1\nSD\t2\t2\nMin\t0\t0\nMax\t9\t9",
        P,
        "which sum up",
    ),
    "a person called Max": Sample(f"name,x,y\n{NAMED}\nMax,1,1", [*P, [1, 1]], "called Max"),
    "South Dakota": Sample(f"state,x,y\nSD,1,1\n{NAMED}", [[1, 1], *P]),
    "units": Sample("POS_X,POS_Y\n(µm),(µm)\n" + CSV, P, "line 2, under the header"),
    "missing values": Sample(f"x,y\nNA,NA\n{CSV}\nnan,3\n4,NULL", P, "3 rows .*lines 2, 6, 7"),
    "missing first": Sample(f"NaN NaN\n{SPACED}", P, "empty coordinate: line 1"),
    "a label with a per cent sign": Sample(
        f"name,x,y\n% cover,1,1\n{NAMED}", [[1, 1], *P], "'% cover' for a label"
    ),
    "a name with a per cent sign": Sample("% cover,y,x\n" + rows("9{n},{y},{x}"), P),
    "a row switched off": Sample(f"name,x,y\n# d,1,1\n{NAMED}", P, "line 2, commented out"),
    "a long preamble": Sample("# a remark\n" * 400 + "# y x\n" + rows("{y} {x}"), P),
    "segments": Sample("> -Z1 shore\n" + rows("{x}\t{y}", between="\n>\n"), P),
    "Markdown": Sample("| x | y |\n|:--|--:|\n" + rows("| {x} | {y} |"), P),
    "psql": Sample(
        " x | y\n---+---\n" + rows(" {x} | {y}") + "\n(3 rows)", P, "line 6, below the table"
    ),
    "a footer": Sample(f"x,y\n{CSV}\nSource: the 2024 survey", P, "line 5, below the table"),
    "two files joined": Sample(f"x,y\n{CSV}\nx,y\n{CSV}", P + P, "line 5, the header again"),
    "R's row names": Sample('"x" "y"\n' + rows('"{i}7" {x} {y}'), P, "one name short"),
    "R's matrix": Sample("   [,1] [,2]\n" + rows("[{n},] {x} {y}"), P, ".*"),
    "a cell of several lines": Sample("note,x,y\n" + rows('"Floor 1,\nrooms 12, 14",{x},{y}'), P),
    "a long cell": Sample("x,y,note\n" + rows("{x},{y}," + "word " * 40_000), P),
    "a name cut short": Sample("name,x,y\n" + rows("Birch (nor{n},{x},{y}"), P),
    "a gap in a tabbed row": Sample(
        "Plot 9\t\t5\n" + rows("Plot {n}\t{x}\t{y}"), P, "empty coordinate: line 1"
    ),
    "Fortran": Sample(rows("{x}D+00 {y}D+00"), P),
}

COLUMNS = {
    "centres and Feret": Sample(
        "XM,YM,FeretX,FeretY\n" + rows("{x},{y},{n}0,7"), P, "XM and YM, not FeretX, FeretY"
    ),
    "centres and boxes": Sample("BX,BY,X,Y\n" + rows("{n}0,7,{x},{y}"), P),
    "errors": Sample("x_err,y_err,centroid_x,centroid_y\n" + rows("1,2,{x},{y}"), P, "not x_err"),
    "R's index": Sample("X,lon,lat\n" + rows("{n},{x},{y}"), P, DEGREES),
    "units among spaces": Sample("y (m) x (m) size\n" + rows("{y} {x} {n}0"), P),
    "names of two words": Sample(f"x value y value\n{SPACED}", P, "more words than"),
    "one axis named": Sample("height,x\n" + rows("{y},{x}"), P),
    "z": Sample("x,y,z\n" + rows("{x},{y},{n}"), P, "z is left out"),
    "z of nought": Sample("x,y,z\n" + rows("{x},{y},0"), P),
    "a place called Point": Sample(
        "Survey\nname,x,y\n" + rows("Birch Point (north),{x},{y}"), P, "line 1, above"
    ),
    "a plot with numbers": Sample(rows("Plot (100 200),{x},{y}"), P),
    "a pair beside counts": Sample(
        "visits,year,Location\n" + rows('{n}50,201{n},"({y}, {x})"', PLACES),
        PLACES,
        "from Location, not visits, year.*latitude, then longitude",
    ),
    "a pair that says its order": Sample("name;lon_lat\n" + rows("{name};{x} {y}"), P, DEGREES),
    "a pair with no quotes": Sample("name,xy\n" + rows("{name},({x}, {y})"), P, "", ABC),
    "a pair after an address": Sample(
        "geolocation\n" + rows('"{n} Elm St\nTown\n({y}, {x})"', PLACES), PLACES, "latitude, then"
    ),
    "WKT beside brackets": Sample(
        "WKT,name,about\n" + rows('"POINT ({x} {y})",{name},Plot (100 200)'), P, "", ABC
    ),
    "WKT beside offsets": Sample(
        "x_offset,y_offset,geom\n" + rows("0.{n},1.{n},POINT({x} {y})"), P, "not x_offset"
    ),
    "WKT and spaces": Sample("WKT, name\n" + rows("POINT ({x} {y}), {name}"), P, "", ABC),
    "WKT beside counts": Sample("a\tb\tg\n" + rows("{n}0\t7\tPOINT({x} {y})"), P),
    "WKT of several lines": Sample(
        'name,WKT\na,"LINESTRING (' + rows("{x} {y}", between=",\n") + ')"', P, "", ["a"] * 3
    ),
    "WKT with no quotes": Sample(f"id,geom\n1,LINESTRING({listed('{x} {y}')})", P),
    "WKT that is missing": Sample(
        "id;geom\n7;\n8;POINT EMPTY\n" + rows("{n};POINT Z ({x} {y} 5)"), P, "z is left.*2 rows"
    ),
    "WKT alone in a column": Sample("WKT\n" + rows('"POINT ({x} {y})"'), P),
    "GeoJSON in a cell": Sample(
        "id,.geo\n" + rows('{n},"{{""type"":""Point"",""coordinates"":[{x},{y}]}}"'), P, DEGREES
    ),
}

ANGLES = {
    name: Sample(text, [[-70.5, -33.25], [8.75, 47.5]], "degrees|for signs")
    for name, text in {
        "degrees and minutes": "lat,lon\n-33°15,-70°30\n47°30,8°45",
        "seconds": "lat,lon\n33°15'00\"S,70°30'00\"W\n47°30'00\"N,8°45'00\"E",
        "primes": "a;b\n33° 15′ 0,0″ S;70° 30′ W\n47° 30′ N;8° 45′ E",
        "letters first": "S 33° 15.000 W 070° 30.000\nN 47° 30.000 E 008° 45.000",
        "spaces": "33° 15' S 70° 30' W\n47° 30' N 8° 45' E",
        "spaces and a comma": "33° 15' S, 70° 30' W\n47° 30' N, 8° 45' E",
        "decimal degrees": "33.25° S, 70.5° W\n47.5° N, 8.75° E",
        "letters alone": "33.25S 70.5W\n47.5N 8.75E",
        "colons": "lat,lon\n-33:15:00,-70:30:00\n47:30:00,8:45:00",
        "d, m and s": "lat,lon\n33d15m0sS,70d30m0sW\n47d30m0sN,8d45m0sE",
        "in one cell": "name,where\na,33°15'S 70°30'W\nb,47°30'N 8°45'E",
        "letters in columns": "lat,NS,lon,EW\n33.25,S,70.5,W\n47.5,N,8.75,E",
        "letters apart": "33.25 S 70.5 W\n47.5 N 8.75 E",
    }.items()
}

CODE = {
    name: Sample(text, P)
    for name, text in {
        "assignment": f"points = [{TUPLES}]",
        "annotated": f"points: list[tuple[float, float]] = [\n{rows('  ({x}, {y}),')}\n]",
        "set": f"{{{TUPLES}}}",
        "no list": TUPLES,
        "one to a line": rows("({x}, {y})"),
        "lists, one to a line": rows("[{x}, {y}],"),
        "NumPy's print": "[" + rows("[{x} {y} ]", between="\n ") + "]",
        "NumPy's repr": f"array([{listed('[{x}, {y}]')}], shape=(3, 2), dtype=float32)",
        "NumPy's scalars": "[" + listed("(np.float64({x}), np.float32({y}))") + "]",
        "arrays in a list": "[" + listed("array([{x}, {y}])") + "]",
        "a contour": "[" + rows("[[{x} {y}]]", between="\n\n ") + "]",
        "a tensor": f"Out[3]: tensor([{listed('[{x}, {y}]')}], device='cuda:0')",
        "transposed": f"np.array([[{listed('{x}')}], [{listed('{y}')}]]).T",
        "complex": "[" + listed("({x}{y:+}j)") + "]",
        "named fields": "[" + listed("Point(y={y}, x={x})") + "]",
        "dictionaries": "[" + listed("{{'y': {y}, 'x': {x}}}") + ",]",
        "x and y": f"ys = [{listed('{y}')}]\nxs = [{listed('{x}')}]",
        "C++": "std::vector<std::pair<double, double>> v = {" + listed("{{{x}, {y}}}") + "};",
        "C": "float p[3][2] = { /* three */\n" + rows("{{{x}f, {y}f}}, // one") + "\n};",
        "C++ in a function": "int main() {\n vector<P> v{" + listed("{{{x}, {y}}}") + "};\n}",
        "push_back": rows("v.push_back({{{x}, {y}}});"),
        "Java": "Point[] p = new Point[]{" + listed("new Point({x}, {y})") + "};",
        "Rust": f"let p = vec![{TUPLES}];",
        "JavaScript": "const p = [" + listed("{{x: {x}, y: {y}}}") + "];",
        "MATLAB": "[" + rows("{x} {y}", between="; ") + "]",
        "MATLAB in lines": "P = [ % places\n" + rows("{x}, {y}") + "\n];",
        "MATLAB carried on": "P = [" + rows("{x} {y}", between="; ...\n") + "];",
        "MATLAB transposed": f"[{rows('{x}', between=' ')}; {rows('{y}', between=' ')}]'",
        "R": f"d <- data.frame(x = c({listed('{x}')}), y = c({listed('{y}')}))",
        "decimal commas": rows("({x}; {y})").replace(".", ","),
        "bars": rows("({x} | {y})"),
        "pandas' columns": '{"x":{' + listed('"{i}":{x}') + '},"y":{' + listed('"{i}":{y}') + "}}",
        "pandas' index": "{" + listed('"{i}":{{"x":{x},"y":{y}}}') + "}",
        "pandas' split": '{"columns":["y","x"],"index":[0,1,2],"data":['
        + listed("[{y},{x}]")
        + "]}",
        "pandas with no names": '{"0":{'
        + listed('"{i}":{x}')
        + '},"1":{'
        + listed('"{i}":{y}')
        + "}}",
        "Shapely's repr": "[" + listed("<POINT ({x} {y})>") + "]",
    }.items()
} | {
    "a numbered list": Sample(rows("{n}) ({x}, {y})"), P, "", ["1", "2", "3"]),
    "records in an answer": Sample(
        '{"page":{"of":2,"n":1},"result":{"fields":[{"name":"a"}],"items":['
        + listed('{{"n":{n}0,"year":7,"position":[{x},{y}]}}')
        + "]}}",
        P,
    ),
    "x that counts the points": Sample("A=(1,5)\nB=(2,3)\nC=(3,9)", [[1, 5], [2, 3], [3, 9]]),
    "GeoGebra": Sample(rows("{name}=({x},{y})"), P, "", ABC),
    "names before pairs": Sample(rows("{name}: ({x}, {y})"), P, "", ABC),
    "a dictionary of pairs": Sample("{" + listed("'{name}': ({x}, {y})") + "}", P, "", ABC),
    "the same in JSON": Sample("{" + listed('"{name}": [{x}, {y}]') + "}", P, "", ABC),
    "named tuples": Sample("[" + listed("('{name}', {x}, {y})") + "]", P, "", ABC),
    "commented out": Sample(f"[\n{TUPLES},\n# (250, 300),\n]", P, "line 3, commented out"),
    "nan": Sample(f"[{TUPLES}, (np.nan, 1), (float('nan'), None)]", P, "2 rows with an empty"),
    "two lists": Sample(f"sites = [{TUPLES}]\nhull = [(0, 0), (9, 9)]", P, "several lists"),
    "a title with a bracket": Sample("Survey (2011, 2021)\n" + rows("({x}, {y})"), P, "line 1"),
    "a report of a failure": Sample(
        f"Input 7 failed. Shrunk to 3 points, it is:\n\n    points = [{TUPLES}]\n    k = 2\n\n"
        "    yours: (0, 1), at 5.0\n    right: (0, 2), (1, 2), at 6.0, 7.0",
        P,
        "lines 1, 6, 7",
    ),
}

FORMATS = {
    "GeoJSON Lines": Sample(rows(FEATURE), P, DEGREES, ABC),
    "GeoJSON sequence": Sample(rows("\x1e" + FEATURE), P, DEGREES, ABC),
    "a list of features": Sample(f"[{listed(FEATURE)}]", P, DEGREES, ABC),
    "GeoJSON from Python": Sample(
        f"{{'type': 'LineString', 'coordinates': ({TUPLES})}}", P, DEGREES
    ),
    "GeoJSON with heights": Sample(
        '{"type":"MultiPoint","coordinates":[' + listed("[{x},{y},{n}]") + "]}", P, "z is left out"
    ),
    "GPX": Sample(
        '<?xml version="1.0"?>\n<gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata>'
        '<name>walk</name><bounds minlat="0" minlon="0" maxlat="9" maxlon="9"/></metadata>'
        "<trk><name>up</name><trkseg>"
        + rows('<trkpt lat="{y}" lon="{x}"><ele>{n}</ele><name>{name}</name></trkpt>')
        + "</trkseg></trk></gpx>",
        P,
        "z is left out",
        ABC,
    ),
    "KML": Sample(
        "\n<kml><Document><name>all</name><LookAt><longitude>9</longitude></LookAt>"
        + rows(
            "<Placemark><name>{name}</name>"
            "<Point><coordinates>{x}, {y},0</coordinates></Point></Placemark>"
        )
        + "</Document></kml>",
        P,
        DEGREES,
        ABC,
    ),
    "a KML path": Sample(
        f"<kml><Placemark><LineString><coordinates>\n{CSV}\n</coordinates></LineString></Placemark></kml>",
        P,
        DEGREES,
    ),
    "a KML track": Sample(
        "<kml><Placemark><gx:Track>"
        + rows("<gx:coord>{x} {y} 0</gx:coord>")
        + "</gx:Track></Placemark></kml>",
        P,
        DEGREES,
    ),
    "node": Sample("# a mesh\n3 2 1 1\n" + rows("{i} {x} {y} 9.5 1") + "\n1 0\n1 0 1", P),
    "node with no markers": Sample("3 2 0 0\n" + rows("{n} {x} {y}", WHOLE), WHOLE),
    "OFF": Sample("OFF\n# one face\n3 1 0\n" + rows("{x} {y} {n}") + "\n3 0 1 2", P, "z is left"),
    "PLY": Sample(
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty float y\nproperty float x\n"
        "element face 1\nproperty list uchar int vertex_index\nend_header\n"
        + rows("{y} {x}")
        + "\n3 0 1 2",
        P,
    ),
    "pts": Sample(f"version: 1\nn_points: 3\n{{\n{SPACED}\n}}", P),
    "TPS": Sample(f"LM=3\n{SPACED}\nID=0\nSCALE=0.5\nLM=1\n9 9\nID=1", P, "SCALE.*several spec"),
}

QUOTES = {
    "ditto marks": Sample("code\tx\ty\n" + rows('"\t{x}\t{y}'), P, "quote on lines 2, 3, 4"),
    "ditto marks at the end": Sample("x,y,code\n" + rows('{x},{y},"'), P, "stray quote"),
    "two ditto marks": Sample("a,b,x,y,n,m\n" + rows('",",{x},{y},7,8'), P, "stray quote"),
    "ditto marks round a number": Sample("a\ty\tb\tx\n" + rows('"\t{y}\t"\t{x}'), P, "stray quote"),
    "a quote that never closes": Sample(
        'x,y,name\n1,1,"open\n' + rows("{x},{y},{name}"), [[1, 1], *P], "quote on line 2"
    ),
    "one that holds the separator": Sample(
        'name,x,y\n"Moor, north,1,1\n' + rows('{n}" pipe,{x},{y}'), [[1, 1], *P], "quote on line 2"
    ),
    "inch marks in quoted cells": Sample(
        "part,x,y,n\n" + rows('"Hole 1/4"","{x}","{y}","{n}"'), P, "stray quote"
    ),
    "a row inside a cell": Sample(
        'x,y,note\n1,1,"was\n9,9,old\nsee"\n' + rows("{x},{y},"), [[1, 1], *P], "line 2 holds lines"
    ),
    "a short row with quotes": Sample("name,x,y,note\n" + rows('"{n}, 14",{x},{y}'), P),
    "a whole tibble": Sample(
        "# A tibble: 3 × 2\n  x y\n  <dbl> <dbl>\n" + rows("{n} {x} {y}"), P, "line 3, under"
    ),
}

CODES = {
    "a code among degrees": Sample(
        f"lon,lat\n{CSV}\n-9999,-9999\n7,999.9", P, "5, 6.*-9999, 999.9"
    ),
    "a longitude of -99": Sample(f"lon,lat\n{CSV}\n-99,30", [*P, [-99, 30]], rf"\A[^.]*{DEGREES}"),
    "a slip among degrees": Sample(f"lon,lat\n{CSV}\n7,451", [*P, [7, 451]], "Kept line 5.*Earth"),
    "0, 0 among degrees": Sample(f"lon,lat\n0,0\n{CSV}", [[0, 0], *P], "Kept 0, 0 on line 2"),
    "a code in the plane": Sample(f"x,y\n{CSV}\n-9999,2", P, "Skipped line 5, where -9999"),
    "a code among eastings": Sample(
        "x,y\n5e5,6e6\n-999,-999\n4e5,5e6", [[5e5, 6e6], [4e5, 5e6]], "-999"
    ),
    "a code with no header": Sample(f"{CSV}\n-9999,2", [*P, [-9999, 2]], "Kept line 4"),
    "an outlier of nines": Sample(f"x,y\n{CSV}\n999,999", [*P, [999, 999]], "Kept line 5"),
    "the ends of a range": Sample("x,y\n-9999,0\n9999,1\n2,3", [[-9999, 0], [9999, 1], [2, 3]]),
    "a missing landmark": Sample(f"LM=4\n-1.0 -1.0\n{SPACED}", P, "line 2.*missing landmark"),
    "degrees times 10⁷": Sample(
        '[{"latitudeE7": 3962467296, "longitudeE7": -705000000, "accuracy": 4},'
        '{"latitudeE7": 475000000, "longitudeE7": 87500000, "accuracy": 9}]',
        [[-70.5, -33.25], [8.75, 47.5]],
        f"by 1e7.*{DEGREES}",
    ),
}

UNITS = {
    "millimetres": Sample("Mid X,Mid Y,Pins,Rotation\n" + rows("{x}mm,{y} mm,{n},90"), P, "is mm"),
    "units and decimal commas": Sample(
        ("x;y\n" + rows("{x} µm;{y} µm")).replace(".", ","), P, "µm"
    ),
    "two units": Sample("x,y\n1mm,1000mil\n0,2cm", [[1, 25.4], [0, 20]], "cm.* were converted"),
    "names of two words, among spaces": Sample(
        "Part  Mid X  Mid Y  Pad X  Pad Y\n" + rows("R{n}  {x}mil  {y}mil  1mil  2mil"),
        P,
        "not Pad",
    ),
    "a size beside two numbers": Sample("size,a,b\n" + rows("{n}mm,{x},{y}"), P, "from a and b"),
    "a length as a name": Sample("x,y,10m\n" + rows("{x},{y},{n}"), P),
    "R's points": Sample("dbh,height,geometry\n" + rows('{n}0,7,"c({x}, {y})"'), P),
    "R's points with no quotes": Sample(
        '"","n","geometry"\n' + rows('"{n}",7,c({x}, {y}, 5)') + '\n"4",7,c(NA, NA, NA)',
        P,
        "z is left out.*line 5",
    ),
    "R's points with bars": Sample("dbh,height,geometry\n" + rows("{n}0,7,{x}|{y}"), P, "not dbh"),
}

LABELME = '{"shapes": [{"label": "a", "points": [%s]}, {"label": "b", "points": [%s], %s}]}'
SPECIFICATIONS = {
    "TSPLIB's GEOM": Sample(
        "COMMENT: dimension: 2\nEDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n" + rows("{n} {y} {x}"),
        P,
        DEGREES,
    ),
    "a PLY list": Sample(
        "ply\ncomment by us\nformat ascii 1.0\nelement vertex 3\nproperty float x\n"
        "property list uchar int tags\nproperty float y\nend_header\n"
        "1.5 0 2.25\n3.5 2 8 9 -4.5\n-7.25 1 8 0.5",
        P,
    ),
    "NAD83": Sample("id,geom\n" + rows("{n},SRID=4269;POINT({x} {y})"), P, DEGREES),
    "Web Mercator": Sample(
        '{"type":"MultiPoint","crs":"EPSG:3857","coordinates":[' + listed("[{x},{y}]") + "]}", P
    ),
    "OFF with no keyword": Sample("3 1 0\n" + rows("{x} {y} 0") + "\n3 0 1 2", P),
    "OFF in two dimensions": Sample("CnOFF\n2\n3 0 0\n" + rows("{x} {y} 9 9 9 9"), P),
    "OFF joined to its counts": Sample("OFF3 0 0\n" + rows("{x} {y} 0"), P),
    "OFF with divisors": Sample("4OFF 2 0 0\n2 4 0 2\n3 9 0 3", [[1, 2], [1, 3]]),
    "a NUL before a footer": Sample(f"x,y\n{CSV}\n\0\nSize : 25", P, "NUL.*line 6, below"),
    "Slicer": Sample(
        "# version = 5\n# columns = id,x,y,z,label,desc\n" + rows("{n},{x},{y},0,{name},,2,0"),
        P,
        "",
        ABC,
    ),
    "a TPS outline": Sample(f"LM=0\nCURVES=1\nPOINTS=3\n{SPACED}\nID=0", P),
    "TPS outlines beside landmarks": Sample(
        f"LM=3\n{SPACED}\nCURVES=1\nPOINTS=2\n0 0\n9 9", P, "Read specimen 1;"
    ),
    "Cellpose": Sample(
        "1,2,3,4\n5,6,7,8,9,0", [[1, 2], [3, 4], [5, 6], [7, 8], [9, 0]], "2 outlines"
    ),
    "labelme": Sample(
        LABELME % (listed("[{x},{y}]"), "[5, 5], [5, 8]", '"shape_type": "circle"'),
        [*P, [5, 2], [5, 8]],
        "circle.*2 outlines",
        list("aaabb"),
    ),
    "a long list with no brackets round it": Sample(listed("({x}, {y})", P * 999), P * 999),
}

SAMPLES = FIRST_LINES | ROWS | COLUMNS | ANGLES | CODE | FORMATS
SAMPLES |= QUOTES | CODES | UNITS | SPECIFICATIONS

REFUSED = {
    "": "is empty",
    f"# A tibble: 9 × 2\n x y\n{rows('{n} {x} {y}')}\n# ℹ 6 more rows": "shortened",
    f"# A tibble: 9 × 2\n x y\n{rows('{n} {x} {y}')}": "shortened",
    f"x y\n{SPACED}\n [ reached 'max' / getOption('max.print') -- omitted 7 rows ]": "shortened",
    "   x y\n1: 1 2\n---\n9: 3 4": "shortened",
    f"Mid X,Mid Y,Pins,Rotation\n{rows('{x}qq,{y}qq,{n},90')}": "'1.5qq' in Mid X",
    f"dbh,height,geometry\n{rows('{n}0,7,<{x}/{y}>')}": "in geometry is no pair",
    f"dbh,height,shape\n{rows('{n}0,7,list(c({x}, 1, 2, {y}, 3, 4))')}": "line 2: .* list from R",
    "x,y\n1mm,2px\n3mm,4px": "cannot be converted",
    "1,2,3,4\n5,6,7,8,9,0\n" * 30 + "1,2,3": "line 61: this outline has an x with no y",
    "x,y\n1\0002,3\n4,5": "not text",
    f"x1,y1,x2,y2\n{rows('{x},{y},{y},{x}')}": "in doubt",
    f"a,b,x_err,y_err\n{rows('{x},{y},1,2')}": "in doubt",
    f"from,to\n{rows('POINT({x} {y}),POINT({y} {x})')}": "in doubt",
    "about 1.5,2\n3,4\n5,6": "line 1: 'about 1.5'",
    "inf,2\n3,4\n5,6": "line 1: 'inf'",
    "lat,lon\n47°75,8°30": "line 2: '47°75' in lat",
    "name,x,y\nElm, the old,1,2\nOak,3,4\nAsh,5,6": "line 2: 4 cells.*Put quotes",
    "x,y\n1,2\n3,4,5": r"line 3: 3 cells, where the table has 2 columns\. If its numbers",
    "x y\n1 2\n3 4 5": r"2 columns\.$",
    "x,y\n1,5,2\n3,5,4": "line 2: 3 cells",
    "[(1/3, 2), (3, 4)]": "line 1: '1/3'",
    "[(1, 2), (3, sqrt(2))]": r"'sqrt\(2\)'",
    "[(Fraction(1, 2), Fraction(3, 4)), (1, 2), (3, 4)]": "Fraction",
    "[1 - 2; 3 4; 5 6]": "'1 - 2'",
    "[(1,5, 2), (3, 4), (5, 6)]": "more numbers than the other",
    "np.array([(1, 2), (3, 4)]) / 10": "nothing is computed",
    "[[1. 2.]\n [3. 4.]\n ...\n [5. 6.]]": "line 3: … stands for points that were left out",
    "array([[1, 2], ..., [5, 6]], shape=(2000, 2))": "left out",
    "[(1, 2), (3, 4), (5, 6": "never closes",
    "A=(5; 30°)\nB=(1, 2)": "polar",
    "p = " + "[" * 500 + "1, 2" + "]" * 500: "nested too deeply",
    "GEOMETRYCOLLECTION(" * 500 + "POINT(1 2)" + ")" * 500: "nested too deeply",
    "CIRCULARSTRING(0 0, 1 1, 2 0)": "has curves",
    "id,n,geom\n1,5,0101000020E6100000000000000000F03F0000000000000040": "WKB",
    "<gpx>" + "<a>" * 500: "nested too deeply",
    '<!DOCTYPE gpx [<!ENTITY a "1">]><gpx><wpt lat="&a;" lon="2"/></gpx>': "never expanded",
    '<gpx><wpt lat="1" lon="2"/>': "not valid XML",
    "<kml><Document/></kml>": "no points",
    "OFF\n3 0 0\n1 2 0": "promises 3 points, but 1 follow",
    "version: 1\nn_points: 3\n{\n1 2\n3 4\n}": "promises 3 points, but 2 follow",
    "2412\n1 2\n3 4": "If it is a title, give --header",
    "   x  y\n0  1  2\n.. ... ...\n99 3  4": "line 3: … stands for rows",
    '{"columns": [["a"], "b", "c"], "data": [[5, 6, 7]]}': "in doubt",
    "LM=3\n1 2\n3 4\nID=0": "promises 3 points, but 2 follow",
    '{"type": "Topology", "arcs": [[[1, 2], [3, 4]]]}': "TopoJSON. Convert",
    '<svg><circle cx="1" cy="2"/></svg>': "SVG",
    "<table><tr><td>1</td><td>2</td></tr></table>": "HTML. Copy",
    "v 1 2 0\nv 3 4 0\nf 1 2 1": "OBJ",
    "ply\nformat binary_little_endian 1.0\n": "binary PLY",
    "\0\0'\n\0\0\0\0": "shapefile",
    "ans =\n\n   1.0e+03 *\n\n    1.2000    0.3000\n    0.1000    2.0000": "common factor",
}
