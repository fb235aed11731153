"""Reads the picture on standard input, and prints one line of PaddleOCR's JSON for each page."""

import io
import json
import sys
import warnings


def refuse_network(event: str, _arguments: tuple[object, ...]) -> None:
    # RapidOCR would fetch a model that its package lacks.
    if event in ("socket.getaddrinfo", "socket.connect"):
        raise SystemExit("RapidOCR lacks a model, and express-lsp downloads nothing; run `rapidocr check` once")


def main() -> None:
    sys.addaudithook(refuse_network)
    # The last lines of the log are shown as the cause of a failure.
    warnings.simplefilter("ignore")
    from PIL import Image, ImageOps, ImageSequence
    from rapidocr import RapidOCR

    engine = RapidOCR(params={"Global.log_level": "error"})
    picture = Image.open(io.BytesIO(sys.stdin.buffer.read()))
    # The further frames of a photograph are previews, and not pages.
    for page in ImageSequence.Iterator(picture) if picture.format == "TIFF" else [picture]:
        page = ImageOps.exif_transpose(page)
        if page.mode.startswith("I;16"):
            # Conversion alone would make every grey above 255 white.
            page = page.convert("I").point(lambda grey: grey / 256)
        result = engine(page.convert("RGBA" if "A" in page.mode else "RGB"))
        texts = list(getattr(result, "txts", None) or [])
        print(json.dumps({"rec_texts": texts, "rec_polys": result.boxes.tolist() if texts else []}))


try:
    main()
except Exception as error:
    raise SystemExit(f"{type(error).__name__}: {error}") from None
