using Stride.Model.Core.Text;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;
using static System.FormattableString;

namespace Stride.Model.Spatial.Formats;

/// <summary>Lays the grid over the selected part of a density file, or over the domain that the parameters give.</summary>
internal sealed class TerritoryLoader(ParameterSet parameters, ParameterReader reader, UnitList units, Action<string> warn)
{
    private const int MostPeople = 2_000_000_000;
    private const double EdgeMargin = 1e-6;

    // Records lie on the edges of microcells, so this share of one is added before a coordinate is rounded down.
    private const double RecordOffset = 0.1;

    // A smaller share of the people is not worth a warning.
    private const double NotableShare = 0.05;

    private bool HasUnits => units.Selected.Count > 0;

    // Plane coordinates may lie anywhere, and are never moved.
    private double CutLine => parameters.IsOn(PopulationLabels.IsOnGlobe) ? parameters[PopulationLabels.CutLine] : double.MinValue;

    public Territory SpreadEvenly()
    {
        Domain domain = GivenDomain();
        if (HasUnits)
        {
            string unit = InputFile.Quote(units.Selected[0].Name);
            warn($"without /D, people are spread evenly over [{PopulationLabels.Domain.Name}], and all count as living in {unit}");
        }

        AdminUnit[] only = [.. units.Selected.Take(1).Select(unit => new AdminUnit(unit.Code, unit.Name, 0))];
        return new Territory(domain, [], only, parameters.Whole(PopulationLabels.People));
    }

    public Territory Load(InputFile file)
    {
        Domain? domain = HasUnits ? null : GivenDomain();
        List<DensityRecord> records = domain is null ? ReadSelectedUnits(file) : ReadInside(file, domain);
        double total = records.Sum(record => record.People);
        if (total is < 1 or > MostPeople)
        {
            string where = HasUnits ? "the selected units" : $"[{PopulationLabels.Domain.Name}]";
            throw file.Fault(Invariant($"expected 1 to {MostPeople} people in {where}, but found {total}"));
        }

        domain ??= DomainAround(file, records);
        return new Territory(domain, Sites(file, records, domain, total), Units(file, records), PeopleToPlace(file, total));
    }

    private List<DensityRecord> ReadInside(InputFile file, Domain domain)
    {
        List<DensityRecord> records = [];
        double outside = 0;
        DensityFile.Read(file, needsCodes: false, CutLine, Take, warn);
        if (outside >= 1 && records.Count > 0)
        {
            warn(Invariant($"{file.Path}: {outside:N0} of its people live outside [{PopulationLabels.Domain.Name}], and are left out"));
        }

        return records;

        void Take(DensityRecord record)
        {
            if (domain.Find(record.X, record.Y, RecordOffset) is null)
            {
                outside += record.People;
            }
            else
            {
                records.Add(record);
            }
        }
    }

    private List<DensityRecord> ReadSelectedUnits(InputFile file)
    {
        List<DensityRecord> records = [];
        Dictionary<(int Country, int Code), double> leftOut = [];
        DensityFile.Read(file, needsCodes: true, CutLine, Take, warn);

        // Whoever selects a whole country expects all its people.
        HashSet<int> countries = [.. records.Select(record => record.Country)];
        KeyValuePair<(int Country, int Code), double>[] unlisted =
        [
            .. leftOut.Where(each => each.Value > 0 && countries.Contains(each.Key.Country) && !units.IsListed(each.Key.Code)),
        ];
        if (parameters.IsOn(PopulationLabels.CountryCount) && unlisted.Length > 0)
        {
            warn(
                Invariant($"{file.Path}: {unlisted.Sum(each => each.Value):N0} people of the selected countries are left out, since ")
                    + $"[{PopulationLabels.UnitCodes.Name}] lacks their admin codes, such as {unlisted.Min(each => each.Key.Code)}"
            );
        }

        return records;

        void Take(DensityRecord record)
        {
            if (units.PositionOf(record.Code) >= 0)
            {
                records.Add(record);
            }
            else
            {
                leftOut[(record.Country, record.Code)] = leftOut.GetValueOrDefault((record.Country, record.Code)) + record.People;
            }
        }
    }

    private Domain DomainAround(InputFile file, List<DensityRecord> records)
    {
        double south = records.Min(record => record.Y);
        double north = records.Max(record => record.Y);
        if (parameters.IsOn(PopulationLabels.IsOnGlobe) && (south < -90 || north > 90))
        {
            throw file.Fault(
                Invariant($"expected latitudes from -90 to 90, but found {(north > 90 ? north : south)}; longitude comes first, ")
                    + $"and plane coordinates need [{PopulationLabels.IsOnGlobe.Name}] 0"
            );
        }

        double west = records.Min(record => record.X);
        double east = records.Max(record => record.X);
        return Checked(Domain.Around(west, south, east + EdgeMargin, north + EdgeMargin, parameters));
    }

    private AdminUnit[] Units(InputFile file, List<DensityRecord> records)
    {
        var peopleOfUnit = records
            .AggregateBy(record => units.PositionOf(record.Code), 0.0, (sum, record) => sum + record.People)
            .ToDictionary();
        AdminUnit[] selected =
        [
            .. units.Selected.Select((unit, position) => new AdminUnit(unit.Code, unit.Name, peopleOfUnit.GetValueOrDefault(position))),
        ];
        foreach (AdminUnit empty in selected.Where(unit => unit.People == 0))
        {
            warn($"{file.Path}: has nobody in {InputFile.Quote(empty.Name)}");
        }

        return selected;
    }

    private int PeopleToPlace(InputFile file, double total)
    {
        if (parameters.IsOn(PopulationLabels.FixesPeople))
        {
            return parameters.Whole(PopulationLabels.People);
        }

        if (Math.Abs(parameters[PopulationLabels.People] - total) > NotableShare * total)
        {
            warn(
                $"{reader.PlaceOf(PopulationLabels.People)}: has no effect, since [{PopulationLabels.FixesPeople.Name}] is 0; "
                    + Invariant($"the run has the {(int)total:N0} people of {file.Path}")
            );
        }

        return (int)total;
    }

    // A microcell has the mean of its records as its weight, and the codes of the last.
    private Site[] Sites(InputFile file, List<DensityRecord> records, Domain domain, double total)
    {
        KeyValuePair<(int Column, int Row), (double Sum, int Count, DensityRecord Last)>[] cells =
        [
            .. records.AggregateBy(
                record => domain.Find(record.X, record.Y, RecordOffset) ?? domain.Find(record.X, record.Y)!.Value,
                (Sum: 0.0, Count: 0, Last: default(DensityRecord)),
                (cell, record) => (cell.Sum + record.People, cell.Count + 1, record)
            ),
        ];
        Site[] sites = Array.ConvertAll(cells, cell => new Site(
            cell.Key.Column,
            cell.Key.Row,
            cell.Value.Sum / cell.Value.Count,
            cell.Value.Last.Country,
            Math.Max(0, units.PositionOf(cell.Value.Last.Code)),
            cell.Value.Last.Code
        ));
        double weights = sites.Sum(site => site.Weight);
        double moved = sites.Zip(cells, (site, cell) => Math.Abs((site.Weight / weights) - (cell.Value.Sum / total))).Sum() / 2;
        if (moved > NotableShare)
        {
            warn(
                Invariant($"{file.Path}: records in one microcell are averaged and not added, which puts {100 * moved:0}% of the people ")
                    + $"elsewhere than the file has them; a smaller [{PopulationLabels.GridSize.Name}] avoids that"
            );
        }

        return sites;
    }

    private Domain GivenDomain()
    {
        double[] edges = parameters.All(PopulationLabels.Domain);
        if (edges is [double west, double south, double east, double north] && west < east && south < north)
        {
            return Checked(Domain.Around(west, south, east, north, parameters));
        }

        throw new InputException(
            $"{reader.PlaceOf(PopulationLabels.Domain)}: expected west, south, east and north, "
                + "since no units are selected from a density file"
        );
    }

    private Domain Checked(Domain? domain)
    {
        if (domain is null)
        {
            throw new InputException(
                $"{reader.PlaceOf(PopulationLabels.GridSize)}: gives more than the limit of {Domain.MostAlongSide} microcells along a side"
            );
        }

        if (domain.IsOnGlobe && (Math.Abs(domain.South) > 90 || domain.Columns * domain.Width > 361 || domain.Rows * domain.Width > 181))
        {
            throw new InputException($"{reader.PlaceOf(PopulationLabels.IsOnGlobe)}: expected 0, since the domain is not on the globe");
        }

        return domain;
    }
}
