"""Records how the galois package prints one array, in every display and at every m.

    pip install galois==0.4.13 && python record.py > printed.json
"""

import json

import galois

records = []
for m in range(2, 17):
    field = galois.GF(2**m, compile="python-calculate")
    symbols = [0, 2, 1, 3, field.order // 2 + 1, field.order - 2]
    vector = field(symbols)
    for display in ["int", "poly", "power"]:
        with field.repr(display):
            forms = [vector, vector.reshape(2, 3)]
            texts = [show(form) for form in forms for show in (repr, str)] + [repr(list(vector))]
        polynomial = int(field.irreducible_poly)
        records.append({"m": m, "polynomial": polynomial, "display": display, "symbols": symbols, "texts": texts})

print("[\n" + ",\n".join(json.dumps(record, ensure_ascii=False) for record in records) + "\n]")
