# scripts/generate writes this file from protos/.

import os
from typing import Any, Callable, Iterable, Mapping, SupportsFloat, SupportsInt, Union

from typing_extensions import Literal, Protocol

from ._errors import GeoKrigWarning
from ._grid import Grid
from ._inputs import Covariate, Layer, Raster
from ._results import Result

class _Array(Protocol):
    def __array__(self) -> Any: ...

class _Event(Protocol):
    def is_set(self) -> bool: ...

_Path = Union[str, os.PathLike[str]]
# Frames, dicts, arrays and the geometries of any library have no type in common.
_Table = Union[_Path, Layer, object]
_Column = Union[str, _Array, Iterable[Any]]
_Raster = Union[_Path, Raster, Grid, _Array, Mapping[Any, Any]]
_Covariate = Union[_Column, _Raster, Covariate]
_Crs = Union[str, int, object]

class Tools:
    def krige(
        self,
        points: _Table | None = ...,
        *,
        value: _Column | None = ...,
        at: _Table | None = ...,
        extent: Iterable[Any] | None = ...,
        cell: SupportsFloat | None = ...,
        like: _Raster | None = ...,
        mask: _Table | None = ...,
        hull: bool | None = ...,
        window: SupportsInt | Iterable[SupportsInt] | None = ...,
        model: _Path | None = ...,
        fit: Literal["reml", "wls"] | str | None = ...,
        mean: SupportsFloat | None = ...,
        trend: SupportsInt | None = ...,
        covariate: _Covariate | Iterable[_Covariate] | None = ...,
        error: _Column | None = ...,
        neighbours: SupportsInt | Literal["all"] | None = ...,
        min_neighbours: SupportsInt | None = ...,
        radius: SupportsFloat | None = ...,
        sectors: SupportsInt | None = ...,
        per_sector: SupportsInt | None = ...,
        multiscale: bool | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        residual: bool | None = ...,
        block: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        block_points: SupportsInt | None = ...,
        contour_interval: SupportsFloat | None = ...,
        transform: Literal["none", "log", "normal-score", "box-cox"] | str | None = ...,
        box_cox_lambda: SupportsFloat | None = ...,
        threshold: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        indicator: bool | None = ...,
        weight: _Column | None = ...,
        zones: _Table | None = ...,
        per: Literal["hectare", "square-metre", "square-kilometre", "acre"] | str | None = ...,
        out: _Path | bool | None = ...,
        contours: _Path | bool | None = ...,
        totals: _Path | bool | None = ...,
        save_model: _Path | Literal[False] | None = ...,
        report: _Path | Literal[False] | None = ...,
        error_bars: Literal["local", "uniform"] | str | None = ...,
        allow_negative: bool | None = ...,
        format: Literal["tif", "cog", "gpkg", "csv", "geojson"] | str | None = ...,
        contours_format: Literal["gpkg", "geojson"] | str | None = ...,
        totals_format: Literal["gpkg", "geojson", "csv"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Predicts a value and its standard error on a grid or at points. With no model given, it chooses the
        trend, variogram and neighbourhood, and says what it chose and how well that validates.

        Parameters
        ----------
        points : points
            The measurements: any table or point layer.
        value : column
            The column to predict.
        at : points
            Points to predict at. The output keeps their rows and columns, in order.
        extent : extent
            The outer edge of the grid's cells: xmin,ymin,xmax,ymax. Default: the data's.
        cell : number
            The size of a cell. Unit: CRS units. Default: a twentieth of the data's spacing, up to about a
            million cells.
        like : raster
            A raster whose grid and CRS the output takes. Built in: egm96.
        mask : polygons
            Polygons outside which nothing is predicted.
        hull : switch
            Predict only inside the convex hull of the data.
        window : integer, one or a list
            A part of the grid: first column, first row (from 0, at the north-west), columns, rows. Windows
            join into exactly the whole. Default: the whole grid.
        model : model
            The variogram, such as "0.05 Nug + 0.59 Sph(897)", or a saved model. Numbers that are left out
            or written as ? are fitted: "Nug + Sph" fits all three. Default: chosen from the data.
        fit : choice
            How to fit the numbers that the model leaves open. One of: reml, wls. Default: reml, but wls in
            the variogram tool.
        mean : number
            The known mean, for simple kriging. Unit: the value's unit.
        trend : integer
            The degree of a polynomial trend in the coordinates, for universal kriging. Default: 0, or
            chosen along with the model.
        covariate : column or raster, one or a list
            A column or raster that the mean follows, for kriging with external drift. COLUMN=RASTER takes
            the column at the data and the raster at the targets. Built in: egm96.
        error : column
            A column of each point's measurement error, as a standard deviation. Predictions filter it out.
            Unit: the value's unit.
        neighbours : integer
            How many of the nearest points to use, or "all" (0) for no cap. Default: all of few points, else
            multiscale.
        min_neighbours : integer
            With fewer points than this in reach, a target gets no value. Default: 1.
        radius : number
            The greatest distance to a neighbour. Unit: CRS units; metres for longitude and latitude.
            Default: no limit.
        sectors : integer
            Spread the neighbours over 4 quadrants or 8 octants.
        per_sector : integer
            The most neighbours from one sector. Default: neighbours / sectors, or 4.
        multiscale : switch
            Krige from all the points nearby and ever more thinned ones farther off, in blended patches, so
            that the map has no steps. It is the default above 2,000 points, and goes with no other limit.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        residual : switch
            Fit the trend and covariates once to all the data, and krige the residuals (regression kriging).
        block : number, one or a list
            Predict the mean over a block around each target: its size, or width,height. Unit: CRS units.
        block_points : integer
            The number of evenly spaced points along each side of a block. Default: 4.
        contour_interval : number
            The step between contours. Unit: the value's unit. Default: a tidy step that gives about ten.
        transform : choice
            Krige skewed or non-negative data on this scale, which the model and the mean then describe.
            Results come back on the values' own scale, without bias. One of: none, log, normal-score, box-
            cox. Default: none, or that of a saved model.
        box_cox_lambda : number
            λ in the Box–Cox scores (value^λ − 1) / λ: 1 only shifts the values, 0.5 takes their root, and 0
            their logarithm. Default: by maximum likelihood.
        threshold : number, one or a list
            Values to give the probability of being above. Unit: the value's unit.
        indicator : switch
            Krige whether each point is above each threshold, which assumes no distribution and gives
            probabilities alone.
        weight : column
            A column of weights, such as decluster writes, for normal scores and the sample variogram.
            Default: from cell declustering, for normal scores.
        zones : polygons
            Polygons, such as forest stands, to work out a mean and a total for. With no extent, the grid
            covers them.
        per : choice
            The area that a value is per. A zone's total is its mean times its area in this unit. One of:
            hectare, square-metre, square-kilometre, acre. Default: hectare.
        out : raster output
            The bands or columns `prediction` and `std_error`; with a transform, `lower_95` and `upper_95`;
            then probabilities such as `above_300`.
        contours : table output
            Contour lines of the prediction.
        totals : table output
            The zones with their area, `mean` and `total`, the standard errors of those, and the share of
            their area above each threshold.
        save_model : file output
            The model, to use again.
        report : report output
            One page with the maps, the variogram, the validation and the warnings.
        error_bars : choice
            Whether standard errors follow the local variability of the data. One of: local, uniform.
            Default: local, but uniform for a model that is given.
        allow_negative : switch
            Keep predictions below 0, even of data that 0 seems to bound.
        """

    def cokrige(
        self,
        points: _Table | None = ...,
        *,
        value: _Column | None = ...,
        secondary: _Covariate | Iterable[_Covariate] | None = ...,
        secondary_points: _Table | None = ...,
        secondary_neighbours: SupportsInt | Literal["all"] | Iterable[SupportsInt | Literal["all"]] | None = ...,
        secondary_radius: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        paired: bool | None = ...,
        secondary_mean: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        secondary_column: _Column | Iterable[_Column] | None = ...,
        at: _Table | None = ...,
        extent: Iterable[Any] | None = ...,
        cell: SupportsFloat | None = ...,
        like: _Raster | None = ...,
        mask: _Table | None = ...,
        hull: bool | None = ...,
        window: SupportsInt | Iterable[SupportsInt] | None = ...,
        model: _Path | None = ...,
        fit: Literal["reml", "wls"] | str | None = ...,
        mean: SupportsFloat | None = ...,
        trend: SupportsInt | None = ...,
        covariate: _Covariate | Iterable[_Covariate] | None = ...,
        error: _Column | None = ...,
        neighbours: SupportsInt | Literal["all"] | None = ...,
        min_neighbours: SupportsInt | None = ...,
        radius: SupportsFloat | None = ...,
        sectors: SupportsInt | None = ...,
        per_sector: SupportsInt | None = ...,
        multiscale: bool | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        residual: bool | None = ...,
        contour_interval: SupportsFloat | None = ...,
        out: _Path | bool | None = ...,
        contours: _Path | bool | None = ...,
        save_model: _Path | Literal[False] | None = ...,
        report: _Path | Literal[False] | None = ...,
        error_bars: Literal["local", "uniform"] | str | None = ...,
        allow_negative: bool | None = ...,
        format: Literal["tif", "cog", "gpkg", "csv", "geojson"] | str | None = ...,
        contours_format: Literal["gpkg", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Predicts a value and its standard error with the help of related variables that are known at more
        places. With no model given, it fits their variograms and cross-variograms.

        Parameters
        ----------
        points : points
            The measurements: any table or point layer.
        value : column
            The column to predict.
        secondary : column or raster, one or a list
            A variable that is related to the value and known at more places: a column of the points or of
            the secondary points, or a raster. Built in: egm96.
        secondary_points : points
            Further places where the secondary columns were measured. They add to those in the points.
        secondary_neighbours : integer, one or a list
            How many of a secondary's nearest points to use, or "all" (0): one number, or one for each
            secondary. Default: as for the value.
        secondary_radius : number, one or a list
            The greatest distance to a secondary neighbour: one number, or one for each secondary. Unit: CRS
            units; metres for longitude and latitude. Default: as for the value.
        paired : switch
            Also use the secondary point nearest to each of the value's neighbours. This is always done for
            a raster, and where the search is automatic.
        secondary_mean : number, one or a list
            Each secondary's known mean, which simple cokriging needs along with the value's.
        secondary_column : column, one or a list
            More secondaries, after the others, from the columns of the secondary points. A dialog can list
            these.
        at : points
            Points to predict at. The output keeps their rows and columns, in order.
        extent : extent
            The outer edge of the grid's cells: xmin,ymin,xmax,ymax. Default: the data's.
        cell : number
            The size of a cell. Unit: CRS units. Default: a twentieth of the data's spacing, up to about a
            million cells.
        like : raster
            A raster whose grid and CRS the output takes. Built in: egm96.
        mask : polygons
            Polygons outside which nothing is predicted.
        hull : switch
            Predict only inside the convex hull of the data.
        window : integer, one or a list
            A part of the grid: first column, first row (from 0, at the north-west), columns, rows. Windows
            join into exactly the whole. Default: the whole grid.
        model : model
            The variogram, such as "0.05 Nug + 0.59 Sph(897)", or a saved model. Numbers that are left out
            or written as ? are fitted: "Nug + Sph" fits all three. Default: chosen from the data.
        fit : choice
            How to fit the numbers that the model leaves open. One of: reml, wls. Default: reml, but wls in
            the variogram tool.
        mean : number
            The known mean, for simple kriging. Unit: the value's unit.
        trend : integer
            The degree of a polynomial trend in the coordinates, for universal kriging. Default: 0, or
            chosen along with the model.
        covariate : column or raster, one or a list
            A column or raster that the mean follows, for kriging with external drift. COLUMN=RASTER takes
            the column at the data and the raster at the targets. Built in: egm96.
        error : column
            A column of each point's measurement error, as a standard deviation. Predictions filter it out.
            Unit: the value's unit.
        neighbours : integer
            How many of the nearest points to use, or "all" (0) for no cap. Default: all of few points, else
            multiscale.
        min_neighbours : integer
            With fewer points than this in reach, a target gets no value. Default: 1.
        radius : number
            The greatest distance to a neighbour. Unit: CRS units; metres for longitude and latitude.
            Default: no limit.
        sectors : integer
            Spread the neighbours over 4 quadrants or 8 octants.
        per_sector : integer
            The most neighbours from one sector. Default: neighbours / sectors, or 4.
        multiscale : switch
            Krige from all the points nearby and ever more thinned ones farther off, in blended patches, so
            that the map has no steps. It is the default above 2,000 points, and goes with no other limit.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        residual : switch
            Fit the trends and covariates once to all the data, and cokrige the residuals.
        contour_interval : number
            The step between contours. Unit: the value's unit. Default: a tidy step that gives about ten.
        out : raster output
            The bands or columns `prediction` and `std_error`.
        contours : table output
            Contour lines of the prediction.
        save_model : file output
            The model, to use again.
        report : report output
            One page with the maps, the cross-variograms, the validation and the warnings.
        error_bars : choice
            Whether standard errors follow the local variability of the data. One of: local, uniform.
            Default: local, but uniform for a model that is given.
        allow_negative : switch
            Keep predictions below 0, even of data that 0 seems to bound.
        """

    def interpolate(
        self,
        points: _Table | None = ...,
        *,
        value: _Column | None = ...,
        method: Literal["idw", "multiquadric", "polynomial"] | str | None = ...,
        power: SupportsFloat | None = ...,
        degree: SupportsInt | None = ...,
        total_degree: bool | None = ...,
        shape: SupportsFloat | None = ...,
        min_eigenvalue: SupportsFloat | None = ...,
        level: SupportsFloat | None = ...,
        at: _Table | None = ...,
        extent: Iterable[Any] | None = ...,
        cell: SupportsFloat | None = ...,
        like: _Raster | None = ...,
        mask: _Table | None = ...,
        hull: bool | None = ...,
        window: SupportsInt | Iterable[SupportsInt] | None = ...,
        neighbours: SupportsInt | Literal["all"] | None = ...,
        min_neighbours: SupportsInt | None = ...,
        radius: SupportsFloat | None = ...,
        sectors: SupportsInt | None = ...,
        per_sector: SupportsInt | None = ...,
        multiscale: bool | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        contour_interval: SupportsFloat | None = ...,
        out: _Path | bool | None = ...,
        contours: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        format: Literal["tif", "cog", "gpkg", "csv", "geojson"] | str | None = ...,
        contours_format: Literal["gpkg", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Predicts a value without a variogram: by inverse distance, Hardy's multiquadric or a polynomial
        surface.

        Parameters
        ----------
        points : points
            The measurements: any table or point layer.
        value : column
            The column to predict.
        method : choice
            The method. One of: idw, multiquadric, polynomial. Default: idw.
        power : number
            For idw, the power of the inverse distance. Default: 2.
        degree : integer
            For a polynomial, K in Σ aᵢⱼxⁱyʲ with i, j ≤ K. Default: chosen by cross-validation.
        total_degree : switch
            Let the degree bound i + j, so that degree 1 is a plane.
        shape : number
            For a multiquadric, the constant B in √(d² + B). Unit: CRS units squared; square metres for
            longitude and latitude. Default: chosen by cross-validation.
        min_eigenvalue : number
            For a multiquadric, drop the eigenvalues smaller than this, which smooths. With 0 it passes
            through every point. Unit: CRS units; metres for longitude and latitude. Default: chosen by
            cross-validation for up to 300 points, else 0.
        level : number
            For a multiquadric, a level to take off the values before fitting, and to add back after. Unit:
            the value's unit. Default: the mean; 0 where the shape constant is given.
        at : points
            Points to predict at. The output keeps their rows and columns, in order.
        extent : extent
            The outer edge of the grid's cells: xmin,ymin,xmax,ymax. Default: the data's.
        cell : number
            The size of a cell. Unit: CRS units. Default: a twentieth of the data's spacing, up to about a
            million cells.
        like : raster
            A raster whose grid and CRS the output takes. Built in: egm96.
        mask : polygons
            Polygons outside which nothing is predicted.
        hull : switch
            Predict only inside the convex hull of the data.
        window : integer, one or a list
            A part of the grid: first column, first row (from 0, at the north-west), columns, rows. Windows
            join into exactly the whole. Default: the whole grid.
        neighbours : integer
            How many of the nearest points to use, or "all" (0) for no cap. Default: all of few points, else
            multiscale.
        min_neighbours : integer
            With fewer points than this in reach, a target gets no value. Default: 1.
        radius : number
            The greatest distance to a neighbour. Unit: CRS units; metres for longitude and latitude.
            Default: no limit.
        sectors : integer
            Spread the neighbours over 4 quadrants or 8 octants.
        per_sector : integer
            The most neighbours from one sector. Default: neighbours / sectors, or 4.
        multiscale : switch
            Krige from all the points nearby and ever more thinned ones farther off, in blended patches, so
            that the map has no steps. It is the default above 2,000 points, and goes with no other limit.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        contour_interval : number
            The step between contours. Unit: the value's unit. Default: a tidy step that gives about ten.
        out : raster output
            The band or column `prediction`. A polynomial adds `std_error`, and its prediction interval
            `lower_95` to `upper_95`.
        contours : table output
            Contour lines of the prediction.
        report : report output
            One page with the map, the fit, the validation and the warnings.
        """

    def simulate(
        self,
        points: _Table | None = ...,
        *,
        value: _Column | None = ...,
        realisations: SupportsInt | None = ...,
        seed: SupportsInt | None = ...,
        zones: _Table | None = ...,
        per: Literal["hectare", "square-metre", "square-kilometre", "acre"] | str | None = ...,
        threshold: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        quantile: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        at: _Table | None = ...,
        extent: Iterable[Any] | None = ...,
        cell: SupportsFloat | None = ...,
        like: _Raster | None = ...,
        mask: _Table | None = ...,
        hull: bool | None = ...,
        window: SupportsInt | Iterable[SupportsInt] | None = ...,
        transform: Literal["none", "log", "normal-score", "box-cox"] | str | None = ...,
        box_cox_lambda: SupportsFloat | None = ...,
        weight: _Column | None = ...,
        minimum: SupportsFloat | None = ...,
        maximum: SupportsFloat | None = ...,
        unconditional: bool | None = ...,
        lines: SupportsInt | None = ...,
        keep: SupportsInt | None = ...,
        model: _Path | None = ...,
        fit: Literal["reml", "wls"] | str | None = ...,
        mean: SupportsFloat | None = ...,
        trend: SupportsInt | None = ...,
        covariate: _Covariate | Iterable[_Covariate] | None = ...,
        error: _Column | None = ...,
        neighbours: SupportsInt | Literal["all"] | None = ...,
        min_neighbours: SupportsInt | None = ...,
        radius: SupportsFloat | None = ...,
        sectors: SupportsInt | None = ...,
        per_sector: SupportsInt | None = ...,
        multiscale: bool | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        out: _Path | bool | None = ...,
        statistics: _Path | bool | None = ...,
        totals: _Path | bool | None = ...,
        save_model: _Path | Literal[False] | None = ...,
        report: _Path | Literal[False] | None = ...,
        error_bars: Literal["local", "uniform"] | str | None = ...,
        format: Literal["tif", "cog", "gpkg", "csv", "geojson"] | str | None = ...,
        statistics_format: Literal["tif", "cog", "gpkg", "csv", "geojson"] | str | None = ...,
        totals_format: Literal["gpkg", "geojson", "csv"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Draws equally likely maps that pass through the data and vary as they do, by turning bands. From
        these it gives the chance of passing a threshold, and each polygon's total with an interval.

        Parameters
        ----------
        points : points
            The measurements: any table or point layer. With none, the realisations follow the given model
            alone.
        value : column
            The column to simulate. It is needed wherever there are points.
        realisations : integer
            How many maps to draw. Asking for more leaves the first ones as they were. Default: 100.
        seed : integer
            The same seed gives the same realisations, whatever the window or the number of cores. Default:
            1.
        zones : polygons
            Polygons, such as forest stands, to work out a mean and a total for.
        per : choice
            The area that a value is per. A zone's total is its mean times its area in this unit. One of:
            hectare, square-metre, square-kilometre, acre. Default: hectare.
        threshold : number, one or a list
            Values to give the probability of being above. Unit: the value's unit.
        quantile : number, one or a list
            The quantiles to map, each from 0 to 1. Default: 0.05,0.5,0.95.
        at : points
            Points to predict at. The output keeps their rows and columns, in order.
        extent : extent
            The outer edge of the grid's cells: xmin,ymin,xmax,ymax. Default: the data's.
        cell : number
            The size of a cell. Unit: CRS units. Default: a twentieth of the data's spacing, up to about a
            million cells.
        like : raster
            A raster whose grid and CRS the output takes. Built in: egm96.
        mask : polygons
            Polygons outside which nothing is predicted.
        hull : switch
            Predict only inside the convex hull of the data.
        window : integer, one or a list
            A part of the grid: first column, first row (from 0, at the north-west), columns, rows. Windows
            join into exactly the whole. Default: the whole grid.
        transform : choice
            The scale to simulate on, which the model and the mean then describe. One of: none, log, normal-
            score, box-cox. Default: normal-score; none where a sill or a mean is given.
        box_cox_lambda : number
            λ in the Box–Cox scores (value^λ − 1) / λ: 1 only shifts the values, 0.5 takes their root, and 0
            their logarithm. Default: by maximum likelihood.
        weight : column
            A column of weights for the data's histogram, such as decluster writes. Default: from cell
            declustering.
        minimum : number
            The least value that normal scores can turn into. Unit: the value's unit. Default: just below
            the data, and not negative unless they are.
        maximum : number
            The greatest value that normal scores can turn into. Unit: the value's unit. Default: just above
            the data.
        unconditional : switch
            Take only the histogram and variogram from the points, and do not pass through them.
        lines : integer
            The number of cosines in each realisation. Too few leave stripes. Default: 1000.
        keep : integer
            Write only the first so many realisations. Statistics and totals still use them all. Default:
            all.
        model : model
            The variogram, such as "0.05 Nug + 0.59 Sph(897)", or a saved model. Numbers that are left out
            or written as ? are fitted: "Nug + Sph" fits all three. Default: chosen from the data.
        fit : choice
            How to fit the numbers that the model leaves open. One of: reml, wls. Default: reml, but wls in
            the variogram tool.
        mean : number
            The known mean, for simple kriging. Unit: the value's unit.
        trend : integer
            The degree of a polynomial trend in the coordinates, for universal kriging. Default: 0, or
            chosen along with the model.
        covariate : column or raster, one or a list
            A column or raster that the mean follows, for kriging with external drift. COLUMN=RASTER takes
            the column at the data and the raster at the targets. Built in: egm96.
        error : column
            A column of each point's measurement error, as a standard deviation. Predictions filter it out.
            Unit: the value's unit.
        neighbours : integer
            How many of the nearest points to use, or "all" (0) for no cap. Default: all of few points, else
            multiscale.
        min_neighbours : integer
            With fewer points than this in reach, a target gets no value. Default: 1.
        radius : number
            The greatest distance to a neighbour. Unit: CRS units; metres for longitude and latitude.
            Default: no limit.
        sectors : integer
            Spread the neighbours over 4 quadrants or 8 octants.
        per_sector : integer
            The most neighbours from one sector. Default: neighbours / sectors, or 4.
        multiscale : switch
            Krige from all the points nearby and ever more thinned ones farther off, in blended patches, so
            that the map has no steps. It is the default above 2,000 points, and goes with no other limit.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        out : raster output
            The bands or columns `sim_1` to `sim_N`.
        statistics : raster output
            The bands or columns `mean` and `sd`, then quantiles such as `p5`, then probabilities such as
            `above_300`.
        totals : table output
            The zones with their area, mean and total, and the sd, P5, P50 and P95 of the last two.
        save_model : file output
            The model, to use again.
        report : report output
            One page with the maps, the totals and checks of the simulation.
        error_bars : choice
            Whether the spread of the realisations follows the local variability of the data. One of: local,
            uniform. Default: local, but uniform for a model that is given.
        """

    def explore(
        self,
        points: _Table | None = ...,
        *,
        value: _Column | None = ...,
        group: _Column | None = ...,
        covariate: _Covariate | Iterable[_Covariate] | None = ...,
        weight: _Column | None = ...,
        fence: SupportsFloat | None = ...,
        cap: bool | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        out: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        format: Literal["gpkg", "csv", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Describes the data and says what to do next: distribution, outliers, groups, trend, spacing,
        directional variograms and candidate covariates.

        Parameters
        ----------
        points : points
            The measurements: any table or point layer.
        value : column
            The column to analyse.
        group : column
            A column that sorts the points into groups to compare, such as stands or species.
        covariate : column or raster, one or a list
            A column or raster that the value may follow, to be ranked against the others. Built in: egm96.
            Default: the other columns of numbers.
        weight : column
            A column of data weights, such as those of decluster, for the statistics and variograms.
        fence : number
            How many interquartile ranges beyond a quartile a value becomes an outlier. Unit: interquartile
            ranges. Default: 1.5.
        cap : switch
            Move each outlier to its fence, and explore the capped values.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        out : table output
            Every row, with `outlier` (-1 low, 1 high, else 0), `spacing` (to the nearest other location)
            and any `capped`.
        report : report output
            One page with the advice, the charts and the tests.
        """

    def decluster(
        self,
        points: _Table | None = ...,
        *,
        value: _Column | None = ...,
        min_cell: SupportsFloat | None = ...,
        max_cell: SupportsFloat | None = ...,
        steps: SupportsInt | None = ...,
        offsets: SupportsInt | None = ...,
        aspect: SupportsFloat | None = ...,
        goal: Literal["minimum", "maximum"] | str | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        out: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        format: Literal["gpkg", "csv", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Weights clustered points so that their statistics speak for the whole area, by cell declustering.

        Parameters
        ----------
        points : points
            The measurements: any table or point layer.
        value : column
            The column to analyse.
        min_cell : number
            The smallest cell width to try. Make it equal to the largest to use just that size. Unit: CRS
            units; metres for longitude and latitude. Default: the largest / 25.
        max_cell : number
            The largest cell width to try. Unit: CRS units; metres for longitude and latitude. Default:
            about half the data's longer side.
        steps : integer
            The even steps from the smallest size to the largest, which GSLIB calls the number of cell
            sizes. Default: 24.
        offsets : integer
            The number of grid origins that the weights of each size are averaged over. Default: 5.
        aspect : number
            A cell's height over its width. Default: 1.
        goal : choice
            Which mean picks the size: the minimum where points cluster in high values, the maximum where in
            low ones. One of: minimum, maximum. Default: the side of the plain mean on which the curve lies.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        out : table output
            Every row, with its `weight`. The weights have a mean of 1.
        report : report output
            One page with the curve of mean against cell size, the weights and their effect.
        """

    def variogram(
        self,
        points: _Table | None = ...,
        *,
        value: _Column | None = ...,
        model: _Path | None = ...,
        fit: Literal["reml", "wls"] | str | None = ...,
        mean: SupportsFloat | None = ...,
        trend: SupportsInt | None = ...,
        covariate: _Covariate | Iterable[_Covariate] | None = ...,
        error: _Column | None = ...,
        transform: Literal["none", "log", "normal-score", "box-cox"] | str | None = ...,
        box_cox_lambda: SupportsFloat | None = ...,
        cutoff: SupportsFloat | None = ...,
        width: SupportsFloat | None = ...,
        estimator: Literal["matheron", "cressie"] | str | None = ...,
        azimuth: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        tolerance: SupportsFloat | None = ...,
        bandwidth: SupportsFloat | None = ...,
        weight: _Column | None = ...,
        secondary: _Covariate | Iterable[_Covariate] | None = ...,
        secondary_points: _Table | None = ...,
        secondary_column: _Column | Iterable[_Column] | None = ...,
        secondary_mean: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        envelope: bool | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        out: _Path | bool | None = ...,
        map: _Path | bool | None = ...,
        save_model: _Path | Literal[False] | None = ...,
        report: _Path | Literal[False] | None = ...,
        format: Literal["csv", "json"] | str | None = ...,
        map_format: Literal["tif", "csv"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Computes the sample variogram and fits a model to it.

        Parameters
        ----------
        points : points
            The measurements: any table or point layer.
        value : column
            The column to analyse.
        model : model
            The variogram, such as "0.05 Nug + 0.59 Sph(897)", or a saved model. Numbers that are left out
            or written as ? are fitted: "Nug + Sph" fits all three. Default: chosen from the data.
        fit : choice
            How to fit the numbers that the model leaves open. One of: reml, wls. Default: reml, but wls in
            the variogram tool.
        mean : number
            The known mean, for simple kriging. Unit: the value's unit.
        trend : integer
            The degree of a polynomial trend in the coordinates, for universal kriging. Default: 0, or
            chosen along with the model.
        covariate : column or raster, one or a list
            A column or raster that the mean follows, for kriging with external drift. COLUMN=RASTER takes
            the column at the data and the raster at the targets. Built in: egm96.
        error : column
            A column of each point's measurement error, as a standard deviation. Predictions filter it out.
            Unit: the value's unit.
        transform : choice
            The scale that the variogram and its model describe. One of: none, log, normal-score, box-cox.
            Default: none, or that of a saved model.
        box_cox_lambda : number
            λ in the Box–Cox scores (value^λ − 1) / λ: 1 only shifts the values, 0.5 takes their root, and 0
            their logarithm. Default: by maximum likelihood.
        cutoff : number
            The greatest distance between the points of a pair. Unit: CRS units; metres for longitude and
            latitude. Default: a third of the data's diagonal.
        width : number
            The width of a distance class. Unit: CRS units; metres for longitude and latitude. Default:
            cutoff / 15.
        estimator : choice
            How pairs are averaged. One of: matheron, cressie. Default: matheron.
        azimuth : number, one or a list
            Directions, clockwise from north, each with a variogram of its own. Unit: degrees. Default: all
            directions together.
        tolerance : number
            How far a pair may turn from a direction. Unit: degrees. Default: 90 / the number of directions,
            or 22.5 for one.
        bandwidth : number
            How far a pair may stray sideways from a direction's axis. Unit: CRS units; metres for longitude
            and latitude. Default: no limit.
        weight : column
            A column of data weights. A pair counts as the product of its two.
        secondary : column or raster, one or a list
            A related variable, for cross-variograms and a model that cokriging takes: a column of the
            points or of the secondary points, or a raster. Built in: egm96.
        secondary_points : points
            Further places where the secondary columns were measured. They add to those in the points.
        secondary_column : column, one or a list
            More secondaries, after the others, from the columns of the secondary points. A dialog can list
            these.
        secondary_mean : number, one or a list
            Each secondary's known mean, which simple cokriging needs along with the value's.
        envelope : switch
            Add to each class what the model expects of it, and the band that should hold it 95 times in
            100: `expected`, `lower_95` and `upper_95`.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        out : table output
            The distance classes: `azimuth` if directional, `distance`, `semivariance`, `pairs` and `model`.
            With secondaries, `first` and `second` then name the variables. A .json name gets the saved
            model instead.
        map : raster output
            The variogram map: the bands `semivariance` and `pairs` by east and north separation. With
            secondaries, such as `semivariance_A` and `pairs_A` follow for each, and `semivariance_A_B` and
            `pairs_A_B` for each two variables.
        save_model : file output
            The model, to use again.
        report : report output
            One page with the variogram, its fit and its map.
        """

    def curve(
        self,
        model: _Path | None = ...,
        *,
        cutoff: SupportsFloat | None = ...,
        azimuth: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        steps: SupportsInt | None = ...,
        out: _Path | bool | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Works out a variogram model's curve, to plot it, and its nugget, sill and practical range. It needs
        no data.

        Parameters
        ----------
        model : model
            The variogram with every number given, such as "0.05 Nug + 0.59 Sph(897)", or a saved model.
        cutoff : number
            The greatest distance. Unit: the model's unit. Default: 1.5 times the practical range.
        azimuth : number, one or a list
            Directions, clockwise from north, each with a curve of its own. Unit: degrees. Default: the mean
            over all directions.
        steps : integer
            The number of even steps from 0 to the cutoff. Default: 200.
        out : table output
            The curves: `azimuth` if directional, `distance` and `semivariance`. At distance 0 they have the
            nugget.
        """

    def validate(
        self,
        points: _Table | None = ...,
        *,
        value: _Column | None = ...,
        check: _Table | None = ...,
        folds: SupportsInt | None = ...,
        spatial_blocks: SupportsFloat | None = ...,
        seed: SupportsInt | None = ...,
        method: Literal["kriging", "cokriging", "idw", "multiquadric", "polynomial"] | str | None = ...,
        model: _Path | None = ...,
        fit: Literal["reml", "wls"] | str | None = ...,
        mean: SupportsFloat | None = ...,
        trend: SupportsInt | None = ...,
        covariate: _Covariate | Iterable[_Covariate] | None = ...,
        error: _Column | None = ...,
        transform: Literal["none", "log", "normal-score", "box-cox"] | str | None = ...,
        box_cox_lambda: SupportsFloat | None = ...,
        weight: _Column | None = ...,
        secondary: _Covariate | Iterable[_Covariate] | None = ...,
        secondary_points: _Table | None = ...,
        secondary_neighbours: SupportsInt | Literal["all"] | Iterable[SupportsInt | Literal["all"]] | None = ...,
        secondary_radius: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        paired: bool | None = ...,
        secondary_mean: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        secondary_column: _Column | Iterable[_Column] | None = ...,
        power: SupportsFloat | None = ...,
        degree: SupportsInt | None = ...,
        total_degree: bool | None = ...,
        shape: SupportsFloat | None = ...,
        min_eigenvalue: SupportsFloat | None = ...,
        level: SupportsFloat | None = ...,
        neighbours: SupportsInt | Literal["all"] | None = ...,
        min_neighbours: SupportsInt | None = ...,
        radius: SupportsFloat | None = ...,
        sectors: SupportsInt | None = ...,
        per_sector: SupportsInt | None = ...,
        multiscale: bool | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        residual: bool | None = ...,
        out: _Path | bool | None = ...,
        save_model: _Path | Literal[False] | None = ...,
        report: _Path | Literal[False] | None = ...,
        error_bars: Literal["local", "uniform"] | str | None = ...,
        allow_negative: bool | None = ...,
        format: Literal["gpkg", "csv", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Scores kriging, cokriging or an interpolator on points that it did not see: by cross-validation, or
        against a check file.

        Parameters
        ----------
        points : points
            The measurements: any table or point layer.
        value : column
            The column to predict.
        check : points
            Separate points with the same value column, to score against instead of cross-validating.
        folds : integer
            Leave out one of this many groups at a time, not one point. Default: leave one out.
        spatial_blocks : number
            Leave out whole squares of this size, dealt into 10 folds unless the folds are given. Unit: CRS
            units; metres for longitude and latitude.
        seed : integer
            Fixes how points or squares are dealt into folds. Default: 1.
        method : choice
            The method to score. One of: kriging, cokriging, idw, multiquadric, polynomial. Default:
            kriging, or cokriging where there is a secondary variable.
        model : model
            The variogram, such as "0.05 Nug + 0.59 Sph(897)", or a saved model. Numbers that are left out
            or written as ? are fitted: "Nug + Sph" fits all three. Default: chosen from the data.
        fit : choice
            How to fit the numbers that the model leaves open. One of: reml, wls. Default: reml, but wls in
            the variogram tool.
        mean : number
            The known mean, for simple kriging. Unit: the value's unit.
        trend : integer
            The degree of a polynomial trend in the coordinates, for universal kriging. Default: 0, or
            chosen along with the model.
        covariate : column or raster, one or a list
            A column or raster that the mean follows, for kriging with external drift. COLUMN=RASTER takes
            the column at the data and the raster at the targets. Built in: egm96.
        error : column
            A column of each point's measurement error, as a standard deviation. Predictions filter it out.
            Unit: the value's unit.
        transform : choice
            Krige on this scale, which the model and the mean then describe. Scores are in the value's own
            unit. One of: none, log, normal-score, box-cox. Default: none, or that of a saved model.
        box_cox_lambda : number
            λ in the Box–Cox scores (value^λ − 1) / λ: 1 only shifts the values, 0.5 takes their root, and 0
            their logarithm. Default: by maximum likelihood.
        weight : column
            A column of weights, such as decluster writes, for normal scores and the sample variogram. Each
            point still counts once in the scores. Default: from cell declustering, for normal scores.
        secondary : column or raster, one or a list
            A variable that is related to the value and known at more places: a column of the points or of
            the secondary points, or a raster. Built in: egm96.
        secondary_points : points
            Further places where the secondary columns were measured. They add to those in the points.
        secondary_neighbours : integer, one or a list
            How many of a secondary's nearest points to use, or "all" (0): one number, or one for each
            secondary. Default: as for the value.
        secondary_radius : number, one or a list
            The greatest distance to a secondary neighbour: one number, or one for each secondary. Unit: CRS
            units; metres for longitude and latitude. Default: as for the value.
        paired : switch
            Also use the secondary point nearest to each of the value's neighbours. This is always done for
            a raster, and where the search is automatic.
        secondary_mean : number, one or a list
            Each secondary's known mean, which simple cokriging needs along with the value's.
        secondary_column : column, one or a list
            More secondaries, after the others, from the columns of the secondary points. A dialog can list
            these.
        power : number
            For idw, the power of the inverse distance. Default: 2.
        degree : integer
            For a polynomial, K in Σ aᵢⱼxⁱyʲ with i, j ≤ K. Default: chosen by cross-validation.
        total_degree : switch
            Let the degree bound i + j, so that degree 1 is a plane.
        shape : number
            For a multiquadric, the constant B in √(d² + B). Unit: CRS units squared; square metres for
            longitude and latitude. Default: chosen by cross-validation.
        min_eigenvalue : number
            For a multiquadric, drop the eigenvalues smaller than this, which smooths. With 0 it passes
            through every point. Unit: CRS units; metres for longitude and latitude. Default: chosen by
            cross-validation for up to 300 points, else 0.
        level : number
            For a multiquadric, a level to take off the values before fitting, and to add back after. Unit:
            the value's unit. Default: the mean; 0 where the shape constant is given.
        neighbours : integer
            How many of the nearest points to use, or "all" (0) for no cap. Default: all of few points, else
            multiscale.
        min_neighbours : integer
            With fewer points than this in reach, a target gets no value. Default: 1.
        radius : number
            The greatest distance to a neighbour. Unit: CRS units; metres for longitude and latitude.
            Default: no limit.
        sectors : integer
            Spread the neighbours over 4 quadrants or 8 octants.
        per_sector : integer
            The most neighbours from one sector. Default: neighbours / sectors, or 4.
        multiscale : switch
            Krige from all the points nearby and ever more thinned ones farther off, in blended patches, so
            that the map has no steps. It is the default above 2,000 points, and goes with no other limit.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        residual : switch
            Fit the trend and covariates once to all the data, and krige the residuals (regression kriging).
        out : table output
            Every scored row, with `prediction`, `std_error`, `error` (predicted minus observed), `z_score`
            and any `fold`; with a transform, then `lower_95` and `upper_95`.
        save_model : file output
            The model, to use again.
        report : report output
            One page with the scores, the errors and the variogram.
        error_bars : choice
            Whether standard errors follow the local variability of the data. One of: local, uniform.
            Default: local, but uniform for a model that is given.
        allow_negative : switch
            Keep predictions below 0, even of data that 0 seems to bound.
        """

    def compare(
        self,
        points: _Table | None = ...,
        *,
        value: _Column | None = ...,
        check: _Table | None = ...,
        folds: SupportsInt | None = ...,
        spatial_blocks: SupportsFloat | None = ...,
        seed: SupportsInt | None = ...,
        method: Literal["kriging", "cokriging", "idw", "multiquadric", "polynomial"] | str | Iterable[Literal["kriging", "cokriging", "idw", "multiquadric", "polynomial"] | str] | None = ...,
        model: _Path | Iterable[_Path] | None = ...,
        covariate: _Covariate | Iterable[_Covariate] | None = ...,
        trend: SupportsInt | Iterable[SupportsInt] | None = ...,
        transform: Literal["none", "log", "normal-score", "box-cox"] | str | Iterable[Literal["none", "log", "normal-score", "box-cox"] | str] | None = ...,
        box_cox_lambda: SupportsFloat | None = ...,
        secondary: _Covariate | Iterable[_Covariate] | None = ...,
        secondary_points: _Table | None = ...,
        secondary_neighbours: SupportsInt | Literal["all"] | Iterable[SupportsInt | Literal["all"]] | None = ...,
        secondary_radius: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        paired: bool | None = ...,
        secondary_mean: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        secondary_column: _Column | Iterable[_Column] | None = ...,
        power: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        degree: SupportsInt | Iterable[SupportsInt] | None = ...,
        total_degree: bool | None = ...,
        neighbours: SupportsInt | Literal["all"] | None = ...,
        min_neighbours: SupportsInt | None = ...,
        radius: SupportsFloat | None = ...,
        sectors: SupportsInt | None = ...,
        per_sector: SupportsInt | None = ...,
        multiscale: bool | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        out: _Path | bool | None = ...,
        curve: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        format: Literal["csv", "gpkg"] | str | None = ...,
        curve_format: Literal["csv", "gpkg"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Ranks methods, models and covariates on the same held-out points, and shows how accuracy grows with
        the number of control points.

        Parameters
        ----------
        points : points
            The measurements: any table or point layer.
        value : column
            The column to predict.
        check : points
            Separate points with the same value column, to score against instead of cross-validating.
        folds : integer
            Leave out one of this many groups at a time, not one point. Default: leave one out.
        spatial_blocks : number
            Leave out whole squares of this size, dealt into 10 folds unless the folds are given. Unit: CRS
            units; metres for longitude and latitude.
        seed : integer
            Fixes how points or squares are dealt into folds. Default: 1.
        method : choice, one or a list
            The methods to rank. One of: kriging, cokriging, idw, multiquadric, polynomial. Default: all
            that apply.
        model : model, one or a list
            A variogram or saved model, to rank beside the automatic one.
        covariate : column or raster, one or a list
            A column or raster to try as an external drift. Each is tried alone, and several are also tried
            together. Built in: egm96.
        trend : integer, one or a list
            Degrees of a trend to rank kriging with: 0 is ordinary kriging, and 1 and 2 are universal.
            Default: chosen along with the model.
        transform : choice, one or a list
            Scales to rank kriging on, beside the values' own. Any model in notation then describes these.
            Scores are in the value's own unit. One of: none, log, normal-score, box-cox.
        box_cox_lambda : number
            λ in the Box–Cox scores (value^λ − 1) / λ: 1 only shifts the values, 0.5 takes their root, and 0
            their logarithm. Default: by maximum likelihood.
        secondary : column or raster, one or a list
            A variable that is related to the value and known at more places: a column of the points or of
            the secondary points, or a raster. Built in: egm96.
        secondary_points : points
            Further places where the secondary columns were measured. They add to those in the points.
        secondary_neighbours : integer, one or a list
            How many of a secondary's nearest points to use, or "all" (0): one number, or one for each
            secondary. Default: as for the value.
        secondary_radius : number, one or a list
            The greatest distance to a secondary neighbour: one number, or one for each secondary. Unit: CRS
            units; metres for longitude and latitude. Default: as for the value.
        paired : switch
            Also use the secondary point nearest to each of the value's neighbours. This is always done for
            a raster, and where the search is automatic.
        secondary_mean : number, one or a list
            Each secondary's known mean, which simple cokriging needs along with the value's.
        secondary_column : column, one or a list
            More secondaries, after the others, from the columns of the secondary points. A dialog can list
            these.
        power : number, one or a list
            The powers of idw to try. Default: 2.
        degree : integer, one or a list
            The polynomial degrees to try. Default: 1, 2 and 3.
        total_degree : switch
            Let the degree bound i + j, so that degree 1 is a plane.
        neighbours : integer
            How many of the nearest points to use, or "all" (0) for no cap. Default: all of few points, else
            multiscale.
        min_neighbours : integer
            With fewer points than this in reach, a target gets no value. Default: 1.
        radius : number
            The greatest distance to a neighbour. Unit: CRS units; metres for longitude and latitude.
            Default: no limit.
        sectors : integer
            Spread the neighbours over 4 quadrants or 8 octants.
        per_sector : integer
            The most neighbours from one sector. Default: neighbours / sectors, or 4.
        multiscale : switch
            Krige from all the points nearby and ever more thinned ones farther off, in blended patches, so
            that the map has no steps. It is the default above 2,000 points, and goes with no other limit.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        out : table output
            The ranking, with a row for each method.
        curve : table output
            The RMSE of the best of each kind of method, by the number of control points.
        report : report output
            One page with the ranking and the accuracy by control points, as a table and charts.
        """

    def geoid(
        self,
        points: _Table | None = ...,
        *,
        ellipsoidal: _Column | None = ...,
        levelled: _Column | None = ...,
        reference: _Raster | None = ...,
        at: _Table | None = ...,
        extent: Iterable[Any] | None = ...,
        cell: SupportsFloat | None = ...,
        like: _Raster | None = ...,
        mask: _Table | None = ...,
        hull: bool | None = ...,
        window: SupportsInt | Iterable[SupportsInt] | None = ...,
        method: Literal["kriging", "polynomial", "multiquadric", "idw"] | str | None = ...,
        reference_use: Literal["remove-restore", "drift", "cokriging"] | str | None = ...,
        keep_blunders: bool | None = ...,
        undulation: _Column | None = ...,
        error: _Column | None = ...,
        model: _Path | None = ...,
        degree: SupportsInt | None = ...,
        id: _Column | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        contour_interval: SupportsFloat | None = ...,
        out: _Path | bool | None = ...,
        gtx: _Path | Literal[False] | None = ...,
        residuals: _Path | bool | None = ...,
        contours: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        error_bars: Literal["local", "uniform"] | str | None = ...,
        format: Literal["tif", "gtx", "gpkg", "csv", "geojson"] | str | None = ...,
        residuals_format: Literal["csv", "gpkg", "geojson"] | str | None = ...,
        contours_format: Literal["gpkg", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Makes a geoid grid that PROJ reads from GNSS/levelling benchmarks. It names blunders and leaves them
        out, picks the method by cross-validation, and says how good the result is.

        Parameters
        ----------
        points : points
            The GNSS/levelling benchmarks: any table or point layer.
        ellipsoidal : column
            The column of ellipsoidal heights h, as GNSS gives them. Unit: m.
        levelled : column
            The column of levelled heights H, above sea level. Unit: m.
        reference : raster
            A geoid to build on, such as EGM2008: a raster of undulations. It helps most where benchmarks
            are few. Built in: egm96.
        at : points
            Points to predict at. The output keeps their rows and columns, in order.
        extent : extent
            The outer edge of the grid's cells: xmin,ymin,xmax,ymax. Default: the data's.
        cell : number
            The size of a cell. Unit: CRS units. Default: a twentieth of the data's spacing, up to about a
            million cells.
        like : raster
            A raster whose grid and CRS the output takes. Built in: egm96.
        mask : polygons
            Polygons outside which nothing is predicted.
        hull : switch
            Predict only inside the convex hull of the data.
        window : integer, one or a list
            A part of the grid: first column, first row (from 0, at the north-west), columns, rows. Windows
            join into exactly the whole. Default: the whole grid.
        method : choice
            How to make a surface from the benchmarks. One of: kriging, polynomial, multiquadric, idw.
            Default: chosen by cross-validation.
        reference_use : choice
            How to draw on the reference. One of: remove-restore, drift, cokriging. Default: chosen by
            cross-validation.
        keep_blunders : switch
            Keep blunders in the model. They are named either way.
        undulation : column
            The column of undulations N = h − H, in place of the two heights. Unit: m.
        error : column
            A column of each undulation's measurement error, as a standard deviation. Kriging filters it
            out. Unit: m.
        model : model
            The variogram for kriging, such as "Nug + Sph", with distances in metres. Numbers left out are
            fitted. Default: chosen from the data.
        degree : integer
            The greatest power of each coordinate in a polynomial. Default: chosen by cross-validation.
        id : column
            The column of the points' names. Default: recognised by name.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        contour_interval : number
            The step between contours. Unit: m. Default: a tidy step that gives about ten.
        out : raster output
            A grid for PROJ, with the bands `geoid_undulation` and `geoid_undulation_uncertainty`; or, at
            points, the columns `prediction` and `std_error`.
        gtx : file output
            The undulations again as GTX, for receivers and older software.
        residuals : table output
            The benchmarks with `undulation`, its `prediction` from the others, `std_error`, `error` and
            `blunder`.
        contours : table output
            Contour lines of the undulation.
        report : report output
            One page with the maps, the blunders, the ranking of methods, the tests and the warnings.
        error_bars : choice
            Whether standard errors follow the local variability of the data. One of: local, uniform.
            Default: local, but uniform for a model that is given.
        """

    def heights(
        self,
        points: _Table | None = ...,
        *,
        ellipsoidal: _Column | None = ...,
        levelled: _Column | None = ...,
        geoid: _Raster | None = ...,
        error: _Column | None = ...,
        gnss_error: SupportsFloat | None = ...,
        geoid_error: SupportsFloat | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        out: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        format: Literal["csv", "gpkg", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Turns ellipsoidal heights into heights above sea level, or back, through a geoid grid, with the
        grid's and the GNSS error combined. A point off the grid is flagged, never extrapolated.

        Parameters
        ----------
        points : points
            The points: any table or point layer.
        ellipsoidal : column
            The column of ellipsoidal heights h, as GNSS gives them. Unit: m.
        levelled : column
            The column of levelled heights H, above sea level. Alone, they are turned into ellipsoidal
            heights; with those, they are used as checks. Unit: m.
        geoid : raster
            A grid of geoid undulations N = h − H, such as the geoid tool writes. Built in: egm96.
        error : column
            A column of each given height's measurement error, as a standard deviation. Unit: m.
        gnss_error : number
            The standard deviation of every given height that has no error of its own. Unit: m. Default: 0.
        geoid_error : number
            The standard deviation of the grid's undulations. Unit: m. Default: the grid's uncertainty band.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        out : table output
            The points with `undulation`, `orthometric_height` or `ellipsoidal_height`, `height_std_error`
            and `off_grid`; with checks, `height_error`.
        report : report output
            One page with maps, any checks and the warnings.
        """

    def level(
        self,
        points: _Table | None = ...,
        *,
        ellipsoidal: _Column | None = ...,
        levelled: _Column | None = ...,
        station: str | None = ...,
        geoid: _Raster | None = ...,
        class_width: SupportsFloat | None = ...,
        id: _Column | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        out: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        format: Literal["csv", "gpkg", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """GPS levelling: carries a control station's height above sea level to remote points, with the
        azimuth, distances and local coordinates of each.

        Parameters
        ----------
        points : points
            The control station and the remote points: any table or point layer.
        ellipsoidal : column
            The column of ellipsoidal heights h, as GNSS gives them. Unit: m.
        levelled : column
            The column of levelled heights H, above sea level. The station needs one; any others are used as
            checks. Unit: m.
        station : text
            The control station's name. Default: the only point with a levelled height.
        geoid : raster
            A grid of geoid undulations, to correct for the slope of the geoid. Built in: egm96.
        class_width : number
            The width of the classes of horizontal distance by which errors are summed up. Unit: m. Default:
            5000.
        id : column
            The column of the points' names. Default: recognised by name.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        out : table output
            The points with `azimuth`, `elevation_angle`, `slope_distance`, `horizontal_distance`, `east`,
            `north`, `up` and `orthometric_height`; with a geoid, `geoid_correction`; with checks,
            `height_error`.
        report : report output
            One page with the errors by distance, a map and the warnings.
        """

    def gravity(
        self,
        points: _Table | None = ...,
        *,
        gravity: _Column | None = ...,
        height: _Column | None = ...,
        geopotential: _Column | None = ...,
        topography: _Raster | None = ...,
        density: SupportsFloat | None = ...,
        mantle_density: SupportsFloat | None = ...,
        crust_thickness: SupportsFloat | None = ...,
        root_radius: SupportsFloat | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        out: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        format: Literal["csv", "gpkg", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Works out normal gravity, the free-air, Bouguer and isostatic anomalies, and Helmert's orthometric
        heights.

        Parameters
        ----------
        points : points
            The stations: any table or point layer.
        gravity : column
            The column of observed gravity. Unit: mGal. Default: normal gravity alone.
        height : column
            The column of heights above sea level. Unit: m. Default: Helmert's, from the geopotential
            numbers.
        geopotential : column
            The column of geopotential numbers, from which to find Helmert's orthometric heights. Unit:
            g.p.u., 10 m²/s².
        topography : raster
            Heights in metres around the stations, negative at sea, for the isostatic anomaly. Built in:
            egm96. Default: a plateau as high as each station.
        density : number
            The density of the crust. Unit: kg/m³. Default: 2670.
        mantle_density : number
            The density of the mantle. Unit: kg/m³. Default: 3270.
        crust_thickness : number
            The thickness of the crust where its top is at sea level. Unit: m. Default: 30000.
        root_radius : number
            How far around a station the roots of the topography are counted. Unit: m. Default: 166700.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        out : table output
            The stations with `normal_gravity`; with observed gravity, `free_air_anomaly`, `bouguer_anomaly`
            and `isostatic_anomaly`, all in mGal; with geopotential numbers, `orthometric_height`.
        report : report output
            One page with a map of each result, and the warnings.
        """

    def convert(
        self,
        points: _Table | None = ...,
        *,
        z: _Column | None = ...,
        to_crs: _Crs | None = ...,
        into: Literal["geodetic", "geocentric", "local"] | str | None = ...,
        given: Literal["geodetic", "geocentric", "local"] | str | None = ...,
        origin: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        epoch: SupportsFloat | None = ...,
        x: _Column | None = ...,
        y: _Column | None = ...,
        crs: _Crs | None = ...,
        layer: str | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        where: str | None = ...,
        centroids: bool | None = ...,
        out: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        format: Literal["csv", "gpkg", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Converts between geodetic, geocentric, local and projected coordinates, and between datums. It says
        which transformation it used.

        Parameters
        ----------
        points : points
            The positions: any table or point layer.
        z : column
            The column of the third coordinate: geocentric Z, local up, or a height. A height is ellipsoidal
            and in metres, unless the CRS has a vertical datum, as EPSG:4326+5773 has. Default: no heights;
            Z or up where those are given.
        to_crs : crs
            The CRS to convert into: projected, geographic, geocentric or compound. Default: the points'.
        into : choice
            The form of the result, on the target CRS's datum. One of: geodetic, geocentric, local. Default:
            the target CRS's own.
        given : choice
            The form of the points' coordinates, on the datum of their CRS. One of: geodetic, geocentric,
            local. Default: their CRS's own.
        origin : number, one or a list
            The origin of local coordinates: longitude,latitude,height, in degrees and metres, on their
            datum. Default: the first point, for a local result.
        epoch : number
            When the coordinates held, for frames that move against each other. Unit: decimal years.
            Default: the transformation's own.
        x : column
            The column of eastings or longitudes. Default: recognised by name.
        y : column
            The column of northings or latitudes. Default: recognised by name.
        crs : crs
            The CRS of the points, such as EPSG:32719. It also applies to other tables that have none of
            their own. Default: the file's; else WGS 84 for longitude and latitude; else planar.
        layer : text
            The layer or sheet of the points, where their file has several; or the layers of a drawing, with
            commas.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        where : text
            Which of the points' rows to use, such as "year = 2016 and species in ('oak', 'ash')". Default:
            all rows.
        centroids : switch
            Take each polygon or line of the points as its centroid.
        out : table output
            The points with `lon`, `lat` and `height`; `x`, `y` and `height`; geocentric `x`, `y` and `z`;
            or `east`, `north` and `up`.
        report : report output
            One page with the transformations used, a map and the warnings.
        """

    def displacement(
        self,
        series: _Table | Iterable[_Table] | None = ...,
        *,
        from_: str | None = ...,
        to: str | None = ...,
        event: str | None = ...,
        period: str | Iterable[str] | None = ...,
        days_around: SupportsInt | None = ...,
        no_fill: bool | None = ...,
        positions: _Table | None = ...,
        motion: Literal["coseismic", "postseismic", "velocity"] | str | None = ...,
        postseismic_days: SupportsFloat | None = ...,
        at: _Table | None = ...,
        extent: Iterable[Any] | None = ...,
        cell: SupportsFloat | None = ...,
        like: _Raster | None = ...,
        mask: _Table | None = ...,
        hull: bool | None = ...,
        window: SupportsInt | Iterable[SupportsInt] | None = ...,
        model: _Path | None = ...,
        trend: SupportsInt | None = ...,
        date_order: Literal["day-first", "month-first"] | str | None = ...,
        crs: _Crs | None = ...,
        nodata: SupportsFloat | Iterable[SupportsFloat] | None = ...,
        decimal: Literal["point", "comma"] | str | None = ...,
        encoding: str | None = ...,
        stations: _Path | bool | None = ...,
        out: _Path | bool | None = ...,
        report: _Path | Literal[False] | None = ...,
        stations_format: Literal["gpkg", "csv", "geojson"] | str | None = ...,
        format: Literal["tif", "cog", "gpkg", "csv", "geojson"] | str | None = ...,
        on_progress: Callable[[str, float], object] | None = ...,
        on_warning: Callable[[GeoKrigWarning], object] | None = ...,
        cancel: _Event | None = ...,
    ) -> Result:
        """Measures how far GNSS stations moved, and maps the motion between them. It differences two dates of
        their daily positions, or fits each series across an earthquake.

        Parameters
        ----------
        series : files, one or a list
            Daily positions: files or folders of txyz2, tenv3, tenv or PBO pos series, or of tables of
            station, date and coordinates.
        from : text
            The day that the motion is measured from, such as 2015-09-15.
        to : text
            The day that it is measured to.
        event : text
            The time of an earthquake, in UTC unless it says otherwise, such as 2015-09-16T22:54:32Z. Each
            series is fitted with a velocity, seasons, a step and a decay.
        period : text, one or a list
            A named period, as NAME=FROM..TO. With several, each band's name starts with its period's.
        days_around : integer
            Average this many days on either side of each date with it. Unit: days. Default: 0.
        no_fill : switch
            Do not fill a station's gap from other stations.
        positions : points
            Where the stations are, for series that do not say: a table or layer with a column of their
            names.
        motion : choice
            Which of an event's motions to map. One of: coseismic, postseismic, velocity. Default:
            coseismic.
        postseismic_days : number
            The time after the event over which postseismic motion is summed. Unit: days. Default: to the
            end of the median series.
        at : points
            Points to predict at. The output keeps their rows and columns, in order.
        extent : extent
            The outer edge of the grid's cells: xmin,ymin,xmax,ymax. Default: the data's.
        cell : number
            The size of a cell. Unit: CRS units. Default: a twentieth of the data's spacing, up to about a
            million cells.
        like : raster
            A raster whose grid and CRS the output takes. Built in: egm96.
        mask : polygons
            Polygons outside which nothing is predicted.
        hull : switch
            Predict only inside the convex hull of the data.
        window : integer, one or a list
            A part of the grid: first column, first row (from 0, at the north-west), columns, rows. Windows
            join into exactly the whole. Default: the whole grid.
        model : model
            The variogram of every component, such as "Nug + Exp". Numbers that are left out are fitted to
            each. Default: chosen by cross-validation.
        trend : integer
            The degree of a polynomial trend in the coordinates. Default: 0, or chosen along with the model.
        date_order : choice
            Which comes first in dates such as 03/04/2015, in tables and in options. One of: day-first,
            month-first. Default: recognised.
        crs : crs
            The CRS of tables that have none of their own, such as EPSG:32719. A projected one is also the
            grid's. Default: WGS 84 for longitude and latitude.
        nodata : number, one or a list
            Numbers that stand for a missing value, such as -9999.
        decimal : choice
            The decimal mark of text tables, for files such as those where 1,234 could be either. One of:
            point, comma. Default: recognised.
        encoding : text
            The encoding of text tables, such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, as
            recognised.
        stations : table output
            Each station's motion in metres, its errors, and whether it was imputed.
        out : raster output
            The bands or columns `east`, `north`, `up` and `horizontal`, then `east_std_error` and the like.
        report : report output
            One page with the series, the maps, the variograms and the models' ranking.
        """
