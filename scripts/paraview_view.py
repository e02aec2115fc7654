"""Sets ParaView up to show a run: a field at the last time, with the interfaces drawn over it.

scripts/view starts it. From an output folder, `paraview --script=paraview_view.py` works too.
"""

import json
import os
from pathlib import Path
from typing import Any

from paraview import servermanager, simple

Source = Any  # ParaView makes its classes as it starts.

SURFACE_COLOURS = [(0.34, 0.71, 0.91), (0.90, 0.62, 0.0), (0.0, 0.62, 0.45), (0.80, 0.47, 0.65)]


def is_axisymmetric(folder: Path) -> bool:
    """Runs describe themselves in summary.json."""
    path = folder / "summary.json"
    if not path.exists():
        return False
    deck = json.loads(path.read_text(encoding="utf-8"))["deck"]
    return str(deck["mesh"].get("geometry")).lower() == "axisymmetric"


def count_dimensions(run: Source) -> int:
    """An axis that a run lacks is stored one cell thick."""
    extent = run.GetDataInformation().GetExtent()
    return 3 if extent[5] - extent[4] > 1 else 2 if extent[3] - extent[2] > 1 else 1


def inferno() -> str:
    """The colour preset's name, which lost its "(matplotlib)" in ParaView 6.1."""
    presets = servermanager.vtkSMTransferFunctionPresets.GetInstance()
    names = map(presets.GetPresetName, range(presets.GetNumberOfPresets()))
    return str(min(name for name in names if name.startswith("Inferno")))


def with_mirror_image(plane: Source) -> Source:
    """In y = 0. ParaView 6 has a new filter for it, which keeps the halves apart."""
    if not hasattr(simple, "AxisAlignedReflect"):
        return simple.Reflect(Input=plane, Plane="Y", Center=0, registrationName="both halves")
    halves = simple.AxisAlignedReflect(Input=plane, PlaneMode="Interactive")
    halves.ReflectionPlane.Origin, halves.ReflectionPlane.Normal = [0, 0, 0], [0, 1, 0]
    return simple.MergeBlocks(Input=halves, registrationName="both halves")


def show_field(source: Source, field: str, view: Source) -> None:
    display = simple.Show(source, view)
    display.Representation = "Surface"
    simple.ColorBy(display, ("CELLS", field))
    display.Ambient, display.Diffuse = 1.0, 0.0
    colours = simple.GetColorTransferFunction(field)
    colours.ApplyPreset(inferno(), True)
    display.RescaleTransferFunctionToDataRange(False, True)
    display.SetScalarBarVisibility(view, True)
    bar = simple.GetScalarBar(colours, view)
    bar.ComponentTitle, bar.ScalarBarLength = "", 0.6


def background(run: Source, names: list[str], time: float) -> str:
    """The level set of the material in the far corner."""
    corner = simple.ProbeLocation(Input=run, ProbeType="Fixed Radius Point Source")
    corner.ProbeType.Center = run.GetDataInformation().GetBounds()[1::2]
    corner.UpdatePipeline(time)
    name = min(names, key=lambda name: corner.PointData[name].GetRange()[0])
    simple.Delete(corner)
    return name


def show_bodies(source: Source, view: Source) -> None:
    """In grey. A body has a fraction, and is no material: it has no part of the mass."""
    names = source.CellData.keys()
    for name in names:
        if name.startswith("fraction_") and f"mass_{name}" not in names:
            body = simple.Threshold(Input=source, Scalars=["CELLS", name], LowerThreshold=0.5,
                                    UpperThreshold=2, registrationName=name[len("fraction_"):])
            display = simple.Show(body, view)
            display.ColorArrayName = [None, ""]
            display.DiffuseColor = [0.55, 0.55, 0.55]


def show_interfaces(source: Source, view: Source, as_surfaces: bool) -> list[Source]:
    names = [name for name in source.CellData.keys() if name.startswith("level_set_")]
    show_bodies(source, view)
    if as_surfaces and names:
        names.remove(background(source, names, view.ViewTime))  # The others together draw it.
    nodes = simple.CellDatatoPointData(Input=source, registrationName="values at nodes")
    contours = []
    for number, name in enumerate(names):
        contours.append(simple.Contour(Input=nodes, ContourBy=["POINTS", name], Isosurfaces=[0.0],
                                       ComputeScalars=0, registrationName=name[len("level_set_"):]))
        display = simple.Show(contours[-1], view)
        display.ColorArrayName = [None, ""]
        colour = SURFACE_COLOURS[number % len(SURFACE_COLOURS)] if as_surfaces else (1, 1, 1)
        display.AmbientColor = display.DiffuseColor = colour
        display.LineWidth, display.Opacity = 2, 0.4 if as_surfaces else 1
    return contours


def cut(run: Source, z: float) -> Source:
    plane = simple.Slice(Input=run, Triangulatetheslice=0, registrationName="slice")
    plane.SliceType.Origin, plane.SliceType.Normal = [0, 0, z], [0, 0, 1]
    return plane


def show_line(run: Source, field: str, view: Source) -> None:
    left, right = run.GetDataInformation().GetBounds()[:2]
    line = simple.PlotOverLine(Input=run, Point1=[left, 0, 0], Point2=[right, 0, 0],
                               SamplingPattern="Sample At Segment Centers")
    display = simple.Show(line, view)
    display.UseIndexForXAxis, display.XArrayName = 0, "Points_X"
    series = "velocity_X" if field == "velocity" else field
    display.SeriesVisibility = [series]
    display.SeriesColor = [series, "0.8", "0.1", "0.1"]  # Else it depends on the other fields.
    view.BottomAxisTitle, view.LeftAxisTitle, view.ShowLegend = "x", field, 0
    view.BottomAxisUseCustomRange = 1
    view.BottomAxisRangeMinimum, view.BottomAxisRangeMaximum = left, right


def show_plane(run: Source, field: str, view: Source, mirrored: bool) -> None:
    plane = cut(run, 0)
    if mirrored:
        plane = with_mirror_image(plane)
    plane.UpdatePipeline(view.ViewTime)
    show_field(plane, field, view)
    show_interfaces(plane, view, as_surfaces=False)
    view.InteractionMode, view.CameraParallelProjection = "2D", 1
    simple.Render(view)
    view.ResetCamera()
    left, right, bottom, top = plane.GetDataInformation().GetBounds()[:4]
    width, height = view.ViewSize
    # Half the height in view, with room at the side for the colour bar.
    view.CameraParallelScale = max(0.55 * (top - bottom), 0.7 * (right - left) * height / width)


def show_volume(run: Source, field: str, view: Source) -> None:
    """The slice halves the last body, or lies on the wall z_min if that already does."""
    simple.Show(run, view).Representation = "Outline"
    bodies = [contour.GetDataInformation() for contour in show_interfaces(run, view, True)]
    spans = [body.GetBounds()[4:] for body in bodies if body.GetNumberOfPoints() > 0]
    wall, far = run.GetDataInformation().GetBounds()[4:]
    low, high = spans[-1] if spans else (wall, far)
    inset = 1e-5 * (far - wall)
    halved = low < wall + inset and high < far - inset
    show_field(cut(run, wall + inset if halved else (low + high) / 2), field, view)
    simple.Render(view)
    view.CameraFocalPoint, view.CameraPosition = [0, 0, 0], [1.0, 0.7, 1.6]
    view.CameraViewUp = [0, 1, 0]
    view.ResetCamera()


def show_run(folder: Path, field: str, for_picture: bool) -> Source:
    run = simple.XDMFReader(FileNames=[str(folder / "solution.xdmf")], registrationName=folder.name)
    scene = simple.GetAnimationScene()
    scene.UpdateAnimationUsingDataTimeSteps()
    scene.GoToLast()
    time = scene.TimeKeeper.Time
    run.UpdatePipeline(time)
    if field not in run.CellData.keys():
        raise SystemExit(f"error: there is no field '{field}'; "
                         f"choose from {', '.join(run.CellData.keys())}")
    dimensions = count_dimensions(run)
    if dimensions == 1 and simple.GetActiveView():
        simple.Delete(simple.GetActiveView())  # The 3D view that ParaView starts with.
    view = simple.GetActiveViewOrCreate("XYChartView" if dimensions == 1 else "RenderView")
    view.ViewTime = time
    if for_picture:
        view.ViewSize = [1200, 800]
    elif dimensions == 1:
        simple.AssignViewToLayout(view)
    if dimensions == 1:
        show_line(run, field, view)
        return view
    if dimensions == 2:
        show_plane(run, field, view, is_axisymmetric(folder))
    else:
        show_volume(run, field, view)
    simple.Show(simple.AnnotateTimeFilter(Input=run, Format="t = {time:.4g}"), view)
    simple.SetActiveSource(run)
    return view


def main() -> None:
    folder = Path(os.environ.get("STARSTATE_VIEW_FOLDER", ".")).resolve()
    picture = os.environ.get("STARSTATE_VIEW_PICTURE")
    view = show_run(folder, os.environ.get("STARSTATE_VIEW_FIELD", "pressure"), bool(picture))
    simple.Render(view)
    if picture and not simple.SaveScreenshot(picture, view):
        raise SystemExit(f"error: cannot write {picture}")


main()
