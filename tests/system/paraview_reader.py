"""Run by pvpython: what both of ParaView's XDMF readers make of each file, as JSON.

Usage: pvpython paraview_reader.py REPORT.json FILE.xdmf...
"""

import json
import sys

from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy


def contents(reader, time):
    reader.UpdatePipeline(time)
    # servermanager.Fetch would lose the coordinates of a rectilinear grid.
    mesh = reader.GetClientSideObject().GetOutputDataObject(0)
    while mesh.IsA("vtkMultiBlockDataSet"):
        mesh = mesh.GetBlock(0)
    cells = mesh.GetCellData()
    arrays = [cells.GetArray(n) for n in range(cells.GetNumberOfArrays())]
    axes = mesh.GetXCoordinates(), mesh.GetYCoordinates(), mesh.GetZCoordinates()
    return {"time": time, "bounds": mesh.GetBounds(),
            "faces": [vtk_to_numpy(axis).tolist() for axis in axes],
            "fields": {array.GetName(): vtk_to_numpy(array).tolist() for array in arrays}}


def series(reader):
    reader.UpdatePipelineInformation()
    return [contents(reader, time) for time in reader.TimestepValues]


def main(report, *files):
    found = {file: {"XDMFReader": series(simple.XDMFReader(FileNames=[file])),
                    "Xdmf3ReaderS": series(simple.Xdmf3ReaderS(FileName=[file]))}
             for file in files}
    with open(report, "w", encoding="utf-8") as stream:
        json.dump(found, stream)


if __name__ == "__main__":
    main(*sys.argv[1:])
