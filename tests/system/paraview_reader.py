"""Run by pvpython: what both of ParaView's XDMF readers make of each file, as JSON.

Usage: pvpython paraview_reader.py REPORT.json FILE.xdmf...

Under `mpirun pvbatch --symmetric`, each process reports its own piece in REPORT.json.RANK.
"""

import json
import sys

from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy


def contents(reader, time):
    reader.UpdatePipeline(time)
    # servermanager.Fetch would lose the coordinates of a rectilinear grid.
    mesh = reader.GetClientSideObject().GetOutputDataObject(0)
    while mesh.IsA("vtkMultiBlockDataSet"):
        mesh = mesh.GetBlock(0)
    if mesh.IsA("vtkMultiPieceDataSet"):
        mesh = mesh.GetPiece(0)
    cells = mesh.GetCellData()
    arrays = [cells.GetArray(n) for n in range(cells.GetNumberOfArrays())]
    axes = mesh.GetXCoordinates(), mesh.GetYCoordinates(), mesh.GetZCoordinates()
    return {"time": time, "bounds": mesh.GetBounds(), "extent": mesh.GetExtent(),
            "faces": [vtk_to_numpy(axis).tolist() for axis in axes],
            "fields": {array.GetName(): vtk_to_numpy(array).tolist() for array in arrays}}


def series(reader):
    reader.UpdatePipelineInformation()
    return [contents(reader, time) for time in reader.TimestepValues]


def every_way(file):
    return {"XDMFReader": series(simple.XDMFReader(FileNames=[file])),
            "strided": series(simple.XDMFReader(FileNames=[file], Stride=[2, 1, 1])),
            "Xdmf3ReaderS": series(simple.Xdmf3ReaderS(FileName=[file]))}


def main(report, *files):
    processes = servermanager.vtkProcessModule.GetProcessModule()
    if processes.GetNumberOfLocalPartitions() == 1:
        found = {file: every_way(file) for file in files}
    else:
        found = {file: series(simple.XDMFReader(FileNames=[file])) for file in files}
        report += f".{processes.GetPartitionId()}"
    with open(report, "w", encoding="utf-8") as stream:
        json.dump(found, stream)


if __name__ == "__main__":
    main(*sys.argv[1:])
