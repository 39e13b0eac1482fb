using System.CommandLine;
using System.Globalization;
using Stride.Model;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;
using Stride.Node.Commands;
using Stride.Node.Display;

namespace Stride.Node.Init;

/// <summary>stride init: a folder with everything that a run in one country needs.</summary>
internal sealed class InitCommand : Command
{
    private const int DefaultPeople = 1_000_000;
    private const int FewestPeople = 1000;

    private static readonly Key<int> PeopleFlag = Key.Whole("--people", FewestPeople, PopulationKeys.MaxPeople);
    private static readonly Key<DateOnly> StartFlag = Key.Date("--start-date");

    private readonly Argument<string[]> _country = new("COUNTRY")
    {
        Description = "An ISO 3166 code, such as KE, KEN or 404, or an English name.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _people = new(PeopleFlag.Name)
    {
        Description = "People to simulate. [default: 1000000, or all of a smaller country]",
        HelpName = "N",
    };

    private readonly Option<string> _disease = new("--disease")
    {
        Description = $"One of {StarterDisease.Names}.",
        DefaultValueFactory = _ => StarterDisease.All[0].Name,
        HelpName = "NAME",
    };

    private readonly Option<string> _start = new(StartFlag.Name)
    {
        Description = "The date of day 0. [default: the Sunday from 3 to 9 January of next year]",
        HelpName = "DATE",
    };

    private readonly Option<string> _output = new("--output")
    {
        Description = "The folder to write to. [default: the country's name]",
        HelpName = "DIR",
    };

    private readonly Option<string[]> _ages = new("--ages")
    {
        Description = "People by age, in place of the shipped table. May be repeated, as for women and men; the tables are added up.",
        HelpName = "FILE",
    };

    private readonly Option<string> _households = new("--households")
    {
        Description = "Households by size, in place of the shipped table.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> _contacts = new("--contacts")
    {
        Description = "A contact matrix in CSV, with home, school, work or other in its name. Repeat it for each.",
        HelpName = "FILE",
    };

    public InitCommand(Terminal terminal)
        : base("init", "Writes a folder with a country's tables and a run.yaml that runs at once.")
    {
        Arguments.Add(_country);
        Array.ForEach<Option>([_people, _disease, _start, _output, _ages, _households, _contacts], Options.Add);
        SetAction((parsed, interruption) => ExecuteAsync(parsed, terminal, interruption));
    }

    private static Country FindCountry(string spelling)
    {
        if (Countries.Find(spelling) is { } country)
        {
            return country;
        }

        string[] alike =
            [.. Countries.All.Select(each => each.Name).Where(name => name.Contains(spelling, StringComparison.OrdinalIgnoreCase))];
        string? meant = spelling.Length > 3 && alike.Length is > 0 and <= 4
            ? string.Join(" or ", alike)
            : Spelling.Nearest(spelling, Countries.All.SelectMany(each => each.Spellings).Where(name => name.Length > 3));
        string advice = meant is null ? "expected an ISO 3166 code, such as KE, or an English name" : $"did you mean {meant}?";
        throw new InputException($"unknown country {InputFile.Quote(spelling)}; {advice}");
    }

    private static T? ValueOf<T>(Key<T> flag, string? text)
        where T : struct
    {
        if (text is null)
        {
            return null;
        }

        return (T?)flag.Parse(text)
            ?? throw new InputException($"{flag.Name}: expected {flag.Expected}, but found {InputFile.Quote(text)}");
    }

    private static string FolderFor(Country country) =>
        string.Join('_', country.Name.ToLowerInvariant().Split([' ', ',', '.', '(', ')', '\''], StringSplitOptions.RemoveEmptyEntries));

    // After the holidays. Cases seeded on a Sunday meet about a week's mix of working days and days off, and so infect r0 people.
    private static DateOnly NextJanuary()
    {
        DateOnly third = new(DateTime.Today.Year + 1, 1, 3);
        return third.AddDays((7 + DayOfWeek.Sunday - third.DayOfWeek) % 7);
    }

    private async Task ExecuteAsync(ParseResult parsed, Terminal terminal, CancellationToken interruption)
    {
        Country country = FindCountry(string.Join(' ', parsed.GetRequiredValue(_country)));
        var disease = StarterDisease.Named(parsed.GetRequiredValue(_disease));
        int? people = ValueOf(PeopleFlag, parsed.GetValue(_people));
        DateOnly start = ValueOf(StartFlag, parsed.GetValue(_start)) ?? NextJanuary();
        string folder = parsed.GetValue(_output) ?? FolderFor(country);
        Usage.Require(folder.Length > 0 && !File.Exists(folder), $"--output: expected a folder, but found {InputFile.Quote(folder)}");

        CountryTables tables = new(country, start.Year);
        StarterFile[] files =
        [
            tables.Places(),
            tables.Ages(parsed.GetValue(_ages) ?? []),
            tables.HouseholdSizes(parsed.GetValue(_households)),
            tables.Contacts(parsed.GetValue(_contacts) ?? []),
        ];
        CountryHolidays holidays = new(country, start, Starter.Days);
        Starter starter = new(country, disease, people ?? (int)Math.Clamp(tables.RealPeople, FewestPeople, DefaultPeople), start)
        {
            RealPeople = tables.RealPeople,
            HasCommuters = tables.HasCommuters,
            Tables = files,
            Calendars = holidays.Files,
        };
        string fit = await new StarterFolder(starter, terminal).WriteAsync(folder, interruption);

        Line($"{country.Name} ({country.Code}): {starter.People:N0} people, with {disease.Name} from {start:yyyy-MM-dd}.");
        foreach (StarterFile file in (StarterFile[])[.. files, .. holidays.Files])
        {
            Line($"  {file.Name,-22}{file.Source}");
        }

        Line($"  {starter.DiseaseFile,-22}{fit}");
        Line($"Not known for {country.Name}, and what is used instead:");
        foreach (string fallback in (string[])[.. tables.Fallbacks, holidays.Fallback, Starter.FlemishSettings, Starter.ShippedOutcomes])
        {
            Line($"  - {fallback}");
        }

        string configuration = Path.Combine(folder, Starter.ConfigurationName);
        Line($"Next: stride -c {(configuration.Contains(' ') ? $"\"{configuration}\"" : configuration)}");

        void Line(FormattableString text) => terminal.Output.WriteLine(Terminal.OneLine(text.ToString(CultureInfo.InvariantCulture)));
    }
}
