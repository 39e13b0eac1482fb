using System.Text.RegularExpressions;
using Stride.Model.Core.Text;
using Stride.Model.Engine.MatrixRates;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Inputs;

/// <summary>The contacts of one setting.</summary>
/// <param name="File">Where they are from.</param>
/// <param name="Setting">Such as home or school.</param>
/// <param name="Contacts">By age.</param>
internal sealed record SettingContacts(InputFile File, string Setting, ContactsByBand Contacts);

/// <summary>
/// Contacts from a survey, in CSV: a square matrix, a row for each pair of age bands, or a row for each band and a column
/// for each setting.
/// </summary>
internal static partial class ContactTableFile
{
    private const string Home = "home";
    private const string School = "school";
    private const string Work = "work";
    private const string Other = "other";

    private const string Example = "age,home,school,work,other";
    private const string Labels = "5-9, [5,10) or 75+";
    private const double MostContacts = 200;

    // Prem's matrices come without labels, in this many bands of five years.
    private const int BandsOfPrem = 16;
    private const int FewestSingleAges = 70;

    // The last three are POLYMOD's, and add up to the other contacts.
    private static readonly string[] Settings = [Home, School, Work, Other, "transport", "leisure", "otherplace"];

    private static readonly string[] AgeHeadings = ["age", "age_group", "age.group", "age_contactor", "age_from", "participant_age"];
    private static readonly string[] PartnerHeadings = ["contact.age.group", "age_cotactee", "age_contactee", "age_to", "contact_age"];
    private static readonly string[] ValueHeadings = ["contacts", "contact", "mean_number_of_contacts", "rate", "value", "freq"];

    /// <summary>Whether the file is such a table and not Stride's XML.</summary>
    public static bool IsTable(InputFile file) =>
        file.Extension != ".xml"
        && file.Guard(() =>
        {
            using TextReader text = file.OpenText(Table.DefaultMaxBytes);
            char[] start = new char[256];
            return start.AsSpan(0, text.ReadBlock(start)).TrimStart() is not ['<', '?' or '!' or 'm', ..];
        });

    public static SettingContacts[] Read(InputFile file, CountryRows country)
    {
        // A row of plain numbers is taken for the header only if no line has names or bands.
        bool hasNames = file.Guard(() =>
        {
            using TextReader text = file.OpenText(Table.DefaultMaxBytes);
            return TableHeader.Find(text, IsName) is not null;
        });
        return Table.Read(file, hasNames ? IsName : IsMatrixColumn, $"{Example}, or a matrix's age bands", table =>
        {
            if (table.OptionalColumn(PartnerHeadings) is { } partner)
            {
                return ReadPairs(table, partner, country);
            }

            return table.Columns.Any(name => SettingOf(name) is not null) ? ReadSums(table, country) : [ReadSquare(table)];
        });
    }

    /// <summary>Puts the settings together, from one file or several.</summary>
    /// <param name="parts">What the files hold.</param>
    /// <param name="origin">Who names the files, for the fault if a setting is missing.</param>
    public static ContactMatrices Combine(IReadOnlyList<SettingContacts> parts, string origin)
    {
        if (parts.GroupBy(part => part.Setting).FirstOrDefault(same => same.Count() > 1)?.ToArray() is [var first, var second, ..])
        {
            throw second.File.Fault($"has the contacts for '{first.Setting}', and so does {first.File.Path}");
        }

        ILookup<string, ContactsByBand> bySetting = parts.ToLookup(
            part => part.Setting is Home or School or Work ? part.Setting : Other,
            part => part.Contacts
        );
        if (((string[])[School, Work, Other]).Where(setting => !bySetting.Contains(setting)).ToArray() is [_, ..] missing)
        {
            string lacking = string.Join(" or ", missing);
            throw new InputException($"{origin}: expected contacts for school, work and other, but there are none for {lacking}");
        }

        return new ContactMatrices(
            bySetting[Home].FirstOrDefault(),
            bySetting[School].First(),
            bySetting[Work].First(),
            bySetting[Other].Aggregate((sum, next) => sum.Plus(next))
        );
    }

    private static bool IsName(string name) =>
        AgeHeadings.Contains(name)
        || PartnerHeadings.Contains(name)
        || ValueHeadings.Contains(name)
        || SettingOf(name) is not null
        || RName().IsMatch(name)
        || (Band.Parse(name) is not null && Numbers.Real(name, commaIsDecimal: true) is null);

    // A band, R's name for a column without one, or the first row of a matrix without a header.
    private static bool IsMatrixColumn(string name) =>
        Band.Parse(name) is not null || RName().IsMatch(name) || Numbers.Real(name, commaIsDecimal: true) is not null;

    private static string? SettingOf(string word) =>
        word.ToLowerInvariant() switch
        {
            "household" or "households" => Home,
            "schools" => School,
            "workplace" or "workplaces" => Work,
            "others" or "community" or "other_locations" => Other,
            string plain => Array.Find(Settings, setting => setting == plain),
        };

    private static string SettingInName(InputFile file) =>
        Word().Matches(Path.GetFileName(file.Path)).Select(word => SettingOf(word.Value)).LastOrDefault(setting => setting is not null)
        ?? throw file.Fault("expected a matrix of one setting, with home, school, work or other as a word in the file's name");

    private static SettingContacts[] ReadSums(Table table, CountryRows country)
    {
        int age = table.Column(AgeHeadings);
        Dictionary<int, List<BandRow>> columns = table
            .ColumnsWhere(name => SettingOf(name) is not null)
            .ToDictionary(column => column, _ => new List<BandRow>());
        table.WarnOfUnread([age, .. columns.Keys, .. CountryRows.ColumnsOf(table)]);
        country.ForEach(table, () =>
        {
            foreach ((int column, List<BandRow> rows) in columns)
            {
                rows.Add(new BandRow(Band.In(table, age, Labels), table.Real(column, 0, MostContacts), table.Line));
            }
        });
        return [.. columns.Select(column => ContactsOf(table.File, SettingOf(table.Columns[column.Key])!, column.Value))];
    }

    // In Prem's own table, location_contact is the setting, and the column named setting says overall, rural or urban.
    private static SettingContacts[] ReadPairs(Table table, int partner, CountryRows country)
    {
        int age = table.Column(AgeHeadings);
        int value = table.Column(ValueHeadings);
        int? area = table.Columns.Contains("location_contact") ? table.OptionalColumn("setting") : null;
        int? settingColumn = table.OptionalColumn("location_contact") ?? table.OptionalColumn("setting", "location");
        table.WarnOfUnread([age, partner, value, area, settingColumn, .. CountryRows.ColumnsOf(table)]);
        string? ofFile = settingColumn is null ? SettingInName(table.File) : null;
        Dictionary<(string Setting, Band Age, Band Partner), BandRow> cells = [];
        country.ForEach(table, () =>
        {
            string word = ofFile ?? table.Text(settingColumn!.Value).ToString();
            if (word == "all" || (area is not null && table.Text(area.Value) is "rural" or "urban"))
            {
                return;
            }

            string setting = SettingOf(word) ?? throw table.Unexpected(settingColumn!.Value, "home, school, work, other or all");
            BandRow cell = new(Band.In(table, age, Labels), table.Real(value, 0, MostContacts), table.Line);
            if (!cells.TryAdd((setting, cell.Band, Band.In(table, partner, Labels)), cell))
            {
                throw table.File.Fault(table.Line, "this pair of ages is listed a second time");
            }
        });
        return
        [
            .. cells
                .GroupBy(cell => cell.Key.Setting, cell => cell.Value)
                .Select(setting => ContactsOf(table.File, setting.Key, setting.GroupBy(cell => cell.Band).Select(Sum))),
        ];

        static BandRow Sum(IEnumerable<BandRow> row) => row.First() with { Value = row.Sum(cell => cell.Value) };
    }

    private static SettingContacts ReadSquare(Table table)
    {
        string setting = SettingInName(table.File);
        int[] columns = table.ColumnsWhere(IsMatrixColumn);
        int headerLine = table.Line;
        int? labels = table.ColumnsWhere(name => !IsMatrixColumn(name)) is [int first, ..] ? first : null;
        table.WarnOfUnread([labels, .. columns]);
        List<(Band? Label, double Sum, int Line)> rows = [];
        while (table.NextRow())
        {
            Band? label = Band.Parse(table.RowName.IsEmpty && labels is not null ? table.Text(labels.Value) : table.RowName);
            rows.Add((label, columns.Sum(column => table.Real(column, 0, MostContacts)), table.Line));
        }

        Band?[] headings = Array.ConvertAll(columns, column => Band.Parse(table.Columns[column]));
        double?[] numbers = Array.ConvertAll(columns, column => Numbers.Real(table.Columns[column], commaIsDecimal: true));
        if (rows.Count == columns.Length - 1 && columns is [0, ..] && numbers.All(number => number >= 0) && !AreAges(headings))
        {
            rows.Insert(0, (null, numbers.Sum()!.Value, headerLine));
        }

        if (rows.Count != columns.Length)
        {
            throw table.File.Fault($"expected a square matrix, but found {rows.Count} rows and {columns.Length} columns");
        }

        Band[] bands = BandsOf(table.File, [.. rows.Select(row => row.Label)], headings);
        return ContactsOf(table.File, setting, rows.Select((row, index) => new BandRow(bands[index], row.Sum, row.Line)));
    }

    private static Band[] BandsOf(InputFile file, Band?[] rowLabels, Band?[] headings)
    {
        if (AreAges(rowLabels))
        {
            return Array.ConvertAll(rowLabels, label => label!.Value);
        }

        if (AreAges(headings))
        {
            Band[] bands = Array.ConvertAll(headings, label => label!.Value);
            return bands.SequenceEqual(bands.OrderBy(band => band.First))
                ? bands
                : throw file.Fault("the rows have no labels, so expected the columns in the order of age");
        }

        if (rowLabels.Length is not (BandsOfPrem or >= FewestSingleAges))
        {
            throw file.Fault($"cannot tell the ages of the {rowLabels.Length} rows; label them, as in {Labels}");
        }

        int years = rowLabels.Length == BandsOfPrem ? 5 : 1;
        return [.. rowLabels.Select((_, index) => new Band(index * years, null, IsOpen: false))];
    }

    // Not so for the numbers that R and pandas give to rows and columns, nor for a row of contacts that happen to be whole.
    private static bool AreAges(Band?[] labels) =>
        labels.All(label => label is not null)
        && labels.Distinct().Count() == labels.Length
        && labels.Index().Any(label => label.Item != new Band(labels[0]!.Value.First + label.Index, null, IsOpen: false));

    private static SettingContacts ContactsOf(InputFile file, string setting, IEnumerable<BandRow> listed)
    {
        BandRow[] rows = Band.InOrder(file, listed, 0, Ages.Max);
        if (rows.MaxBy(row => row.Value) is { Value: > MostContacts } most)
        {
            throw file.Fault(most.Line, $"expected mean contacts a day, but this age has more than {MostContacts}");
        }

        ContactsByBand contacts = new([.. rows.Select(row => row.Band.First)], [.. rows.Select(row => row.Value)]);
        return new SettingContacts(file, setting, contacts);
    }

    [GeneratedRegex("^[xv][0-9][0-9_.]*$")]
    private static partial Regex RName();

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+")]
    private static partial Regex Word();
}
