using System.Globalization;
using System.Xml;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Disease;

namespace Stride.Model.Formats.Inputs;

/// <summary>A disease file of any edition.</summary>
internal static class DiseaseFile
{
    private const string StartSymptomatic = "start_symptomatic";
    private const string TimeAsymptomatic = "time_asymptomatic";
    private const string StartInfectiousness = "start_infectiousness";
    private const string TimeInfectious = "time_infectious";
    private const string TimeSymptomatic = "time_symptomatic";
    private const string Transmission = "transmission";
    private const string StaysFromWork = "sympt_cnt_reduction_work_school";
    private const string StaysFromCommunity = "sympt_cnt_reduction_community";
    private const string WithoutSymptoms = "rel_transmission_asymptomatic";
    private const string Children = "rel_transmission_children";
    private const string SusceptibilityOfChildren = "rel_susceptibility_children";
    private const string Symptomatic = "prob_symptomatic";
    private const double MaxRelative = 100;
    private const double MaxCoefficient = 1e9;

    // No edition reads the immunity_profile that older files carry; label holds notes.
    private static readonly string[] Known =
    [
        StartSymptomatic,
        TimeAsymptomatic,
        StartInfectiousness,
        TimeInfectious,
        TimeSymptomatic,
        Transmission,
        StaysFromWork,
        StaysFromCommunity,
        WithoutSymptoms,
        Children,
        SusceptibilityOfChildren,
        Symptomatic,
        "label",
        "immunity_profile",
    ];

    /// <summary>The notes in the file's label, among which stride fit-r0 lists what the curve was fitted with.</summary>
    public static (string Name, string Text)[] ReadLabel(InputFile file) =>
        [.. XmlFile.Read(file, "disease", _ => { }).Optional("label")?.Children.Select(note => (note.Name, note.Text)) ?? []];

    public static DiseaseProfile Read(InputFile file, Action<string> warn)
    {
        Element disease = XmlFile.Read(file, "disease", warn);
        disease.WarnOfOthers(Known, warn);
        Element? start = disease.Optional(StartInfectiousness);
        if (start is not null && disease.Optional(TimeAsymptomatic) is not null)
        {
            throw start.Fault($"give either this or {TimeAsymptomatic}, not both");
        }

        disease.Optional(Transmission)?.WarnOfUnread("b0", "b1", "b2");
        DiseaseProfile profile = new()
        {
            StartSymptomatic = Distribution(disease.Required(StartSymptomatic)),
            TimeAsymptomatic = start is null ? Distribution(disease.Required(TimeAsymptomatic)) : null,
            StartInfectiousness = start is null ? null : Distribution(start),
            TimeInfectious = Distribution(disease.Required(TimeInfectious)),
            TimeSymptomatic = Distribution(disease.Required(TimeSymptomatic)),
            Curve = disease.Optional(Transmission) is { } curve
                ? new R0Curve(Coefficient(curve, "b0"), Coefficient(curve, "b1"), Coefficient(curve, "b2"))
                : null,
            StaysFromWorkAndSchool = disease.Optional(StaysFromWork)?.Real(0, 1) ?? 1,
            StaysFromCommunity = disease.Optional(StaysFromCommunity)?.Real(0, 1) ?? 1,
            RelativeWithoutSymptoms = disease.Optional(WithoutSymptoms)?.Real(0, MaxRelative),
            RelativeForChildren = disease.Optional(Children)?.Real(0, MaxRelative) ?? 1,
            SusceptibilityOfChildren = disease.Optional(SusceptibilityOfChildren)?.Real(0, MaxRelative),
            SymptomaticByAge = disease.Optional(Symptomatic) is { } byAge ? SharesByAge.Read(byAge) : null,
        };
        profile = profile with { StartsAfterInfection = profile.IsOf2021() };
        WarnOfLostInfectiousDays(profile, disease);
        return profile;
    }

    /// <param name="path">Where to write.</param>
    /// <param name="disease">The profile.</param>
    /// <param name="label">Notes on where the curve comes from.</param>
    public static void Write(string path, DiseaseProfile disease, IEnumerable<(string Name, string Text)> label) =>
        XmlFile.Write(path, xml =>
        {
            xml.WriteStartElement("disease");
            WriteGroup(xml, "label", label);
            (string Name, double[]? Shares)[] lists =
            [
                (StartSymptomatic, disease.StartSymptomatic),
                (TimeAsymptomatic, disease.TimeAsymptomatic),
                (StartInfectiousness, disease.StartInfectiousness),
                (TimeInfectious, disease.TimeInfectious),
                (TimeSymptomatic, disease.TimeSymptomatic),
            ];
            foreach ((string name, double[]? shares) in lists.Where(list => list.Shares is not null))
            {
                WriteGroup(xml, name, shares!.Select(share => ("probability", Text(share))));
            }

            if (disease.Curve is { } curve)
            {
                WriteGroup(xml, Transmission, [("b0", Text(curve.B0)), ("b1", Text(curve.B1)), ("b2", Text(curve.B2))]);
            }

            xml.WriteElementString(StaysFromWork, Text(disease.StaysFromWorkAndSchool));
            xml.WriteElementString(StaysFromCommunity, Text(disease.StaysFromCommunity));
            if (disease.RelativeWithoutSymptoms is { } withoutSymptoms)
            {
                xml.WriteElementString(WithoutSymptoms, Text(withoutSymptoms));
            }

            if (disease.RelativeWithoutSymptoms is not null || disease.RelativeForChildren != 1)
            {
                xml.WriteElementString(Children, Text(disease.RelativeForChildren));
            }

            if (disease.SusceptibilityOfChildren is { } susceptibility)
            {
                xml.WriteElementString(SusceptibilityOfChildren, Text(susceptibility));
            }

            if (disease.SymptomaticByAge is { } symptomatic)
            {
                WriteGroup(xml, Symptomatic, symptomatic.Select((share, age) => ($"age{age}", Text(share))));
            }

            xml.WriteEndElement();
        });

    // The lists are drawn from independently, so together they can put infectious days where nobody transmits: before day 1.
    private static void WarnOfLostInfectiousDays(DiseaseProfile profile, Element disease)
    {
        (int Onset, int Start, double Share)[] starts = [.. profile.Beginnings()];
        double tooEarly = starts.Where(start => start.Start < 0).Sum(start => start.Share);
        if (tooEarly > 0 && !profile.StartsAfterInfection)
        {
            string share = tooEarly < 0.001 ? "under 0.1" : (100 * tooEarly).ToString("0.#", CultureInfo.InvariantCulture);
            disease.File.Warn(
                disease.Required(TimeAsymptomatic).Line,
                $"{TimeAsymptomatic} is longer than {StartSymptomatic} for {share}% of cases, who would be infectious before they are "
                    + "infected; those days are lost, so the disease may spread less than r0 says"
            );
        }

        int longest = DiseaseProfile.SharesByDay(profile.TimeInfectious).Max(days => days.Day);
        if (longest == 0 || starts.Max(start => start.Start) + longest <= 1)
        {
            disease.File.Warn(
                disease.Required(TimeInfectious).Line,
                $"{TimeInfectious}: no case is infectious after the day of its infection, so nobody infects anyone"
            );
        }
    }

    private static double Coefficient(Element curve, string name) => curve.Required(name).Real(-MaxCoefficient, MaxCoefficient);

    private static double[] Distribution(Element list)
    {
        const double Rounding = 1e-9;
        const double LargestRemainder = 0.001;
        if (list.Children.Count is 0 or > DiseaseProfile.MaxDays)
        {
            throw list.Fault($"expected 1 to {DiseaseProfile.MaxDays} probability elements, but found {list.Children.Count}");
        }

        double[] shares = new double[list.Children.Count];
        for (int day = 0; day < shares.Length; day++)
        {
            Element entry = list.Children[day];
            if (!entry.Is("probability"))
            {
                list.File.Warn(entry.Line, $"{list.Name}: {InputFile.Quote(entry.Name)} is read as a probability, for one day");
            }

            shares[day] =
                Numbers.Real(entry.Text) is { } share && share >= (day == 0 ? 0 : shares[day - 1]) && share <= 1 + Rounding
                    ? share
                    : throw list.File.Fault(
                        entry.Line,
                        $"{list.Name}: expected cumulative shares from 0 to 1 that never fall, but found {InputFile.Quote(entry.Text)}"
                    );
        }

        if (shares[^1] >= 1 - Rounding)
        {
            return shares;
        }

        // As in Stride, what is left draws the list's length.
        return shares[^1] >= 1 - LargestRemainder - Rounding
            ? [.. shares, 1]
            : throw list.File.Fault(list.Children[^1].Line, $"{list.Name}: expected to end at 1, but ends at {Text(shares[^1])}");
    }

    private static void WriteGroup(XmlWriter xml, string name, IEnumerable<(string Name, string Text)> children)
    {
        xml.WriteStartElement(name);
        foreach ((string child, string text) in children)
        {
            xml.WriteElementString(child, text);
        }

        xml.WriteEndElement();
    }

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);
}
