using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Vaccination;

/// <summary>Reads the lists of vaccines and campaigns.</summary>
internal static class VaccinationKeys
{
    private const int MaxDays = 10_000;

    private static readonly Key<int> AfterDays = Key.Whole("after_days", 1, MaxDays)
        .Means("The least number of days between the previous dose and this one.", byDefault: "required, except for the first dose");

    private static readonly Key<int> TakesDays = Key.Whole("takes_days", 0, 365).Or("0")
        .Means("The number of days until the dose takes effect.");

    private static readonly Key<double> AgainstInfection = Key.Share("against_infection").Or("0")
        .Means("The efficacy against infection after this dose: the share of infections that is prevented.");

    private static readonly Key<double> AgainstAdmission = Key.Share("against_admission")
        .Means(
            "The efficacy against hospital admission after this dose. Give it as trials "
                + "publish it, which includes the infections that are prevented.",
            byDefault: "the value of `against_infection`"
        );

    private static readonly Key<double> AgainstDeath = Key.Share("against_death")
        .Means(
            "The efficacy against death after this dose. Give it as trials publish it, which includes the infections that are prevented.",
            byDefault: "the value of `against_admission`"
        );

    private static readonly Key<double> HalfLife = Key.Real("half_life_days", 1, 1_000_000)
        .Means("The number of days in which the dose's efficacies fall by half.", byDefault: "no waning");

    private static readonly Key<double> SevereHalfLife = Key.Real("severe_half_life_days", 1, 1_000_000)
        .Means(
            "The number of days in which the efficacies against admission and death fall by half.",
            byDefault: "the value of `half_life_days`"
        );

    private static readonly ItemList Doses = new(
        "doses",
        "dose",
        DoseRecord.MaxDoses,
        [AgainstInfection, AgainstAdmission, AgainstDeath, AfterDays, TakesDays, HalfLife, SevereHalfLife]
    )
    {
        Meaning = "The vaccine's doses, in the order in which they are given.",
        DefaultInWords = "required",
    };

    private static readonly Key<string> Name = Key.Label("name")
        .Means("The vaccine's name, by which campaigns refer to it.", byDefault: "required");

    private static readonly Key<string> Mechanism = Key.OneOf("mechanism", "leaky", "all_or_nothing").Or("leaky")
        .Means(
            "How the vaccine protects. A `leaky` vaccine stops a share of everyone's exposures. An "
                + "`all_or_nothing` vaccine stops all exposures of a share of the people."
        );

    private static readonly Key<string> CampaignName = Key.Label(Name.Name)
        .Means(
            "The campaign's name. Without one, `-o` reaches the campaign by its vaccine's "
                + "name, provided that no other campaign gives that vaccine."
        );

    private static readonly Key<string> VaccineName = Key.Label("vaccine")
        .Means("The name of the vaccine that the campaign gives.", byDefault: "required");

    private static readonly Key<DayOrDate> From = Key.Day("from")
        .Means("The first day on which the campaign gives doses.", byDefault: "the start of the run");

    private static readonly Key<DayOrDate> Until = Key.Day("until").InBranch()
        .Means("The last day on which the campaign gives doses, second and later doses included.", byDefault: "the end of the run");

    private static readonly Key<int> DosesADay = Key.Whole("doses_per_day", 0, int.MaxValue).InBranch()
        .Means(
            "The number of doses that are available each day, for all the campaign's regions and for first and later doses together.",
            byDefault: "required"
        );

    private static readonly Key<double> Uptake = Key.Share("uptake").Or("1").Means("The share of people who accept the vaccine.");

    private static readonly Key<AgeRange[]> Priority = AgeRange.ListKey("priority").Or("0+")
        .Means("The age bands to vaccinate, in order of priority. People of other ages get no doses.");

    private static readonly Key<string[]> Regions = Key.Names("regions")
        .Means("The regions whose residents the campaign vaccinates.", byDefault: "all regions");

    private static readonly Key<string> Eligible = Key.OneOf("eligible", "unvaccinated", "vaccinated", "everyone").Or("unvaccinated")
        .Means("Who can get the vaccine: people who have never had a dose, those who have (for a booster), or everyone.");

    private static readonly Key<int> SinceLastDose = Key.Whole("days_since_last_dose", 0, MaxDays).Or("0")
        .Means("For someone who is already vaccinated, the least number of days between their last dose and the campaign's `from`.");

    public static ItemList Vaccines { get; } =
        new("vaccines", "vaccine", 100, [Name, Mechanism])
        {
            NamedBy = [Name],
            Lists = [Doses],
            Meaning = "The vaccines that campaigns can give.",
        };

    public static ItemList Campaigns { get; } =
        new(
            "campaigns",
            "campaign",
            DoseRecord.MaxCampaigns,
            [VaccineName, CampaignName, From, Until, DosesADay, Uptake, Priority, Regions, Eligible, SinceLastDose]
        )
        {
            NamedBy = [CampaignName, VaccineName],
            Meaning = "The vaccination campaigns, which say who gets a vaccine and when.",
        };

    public static VaccinationModule? Load(ModuleInputs inputs)
    {
        Section settings = inputs.Settings;
        IReadOnlyList<Section> items = settings.Items(Vaccines);
        Vaccine[] vaccines = [.. items.Zip(inputs.NamesOf(Vaccines, Name), (item, name) => ReadVaccine(inputs, item, name))];
        Campaign[] campaigns = [.. settings.Items(Campaigns).Select(item => ReadCampaign(inputs, item, vaccines))];

        // A scenario that takes the campaigns away leaves its vaccines on purpose.
        foreach ((Section item, Vaccine vaccine) in settings.HasFaults || settings.IsOverridden(Campaigns) ? [] : items.Zip(vaccines))
        {
            if (!campaigns.Any(campaign => campaign.Vaccine == vaccine))
            {
                item.Warn(Name, "no campaign gives this vaccine, so it has no effect");
            }
        }

        return campaigns.Length == 0 ? null : new VaccinationModule(campaigns);
    }

    private static Vaccine ReadVaccine(ModuleInputs inputs, Section item, string name)
    {
        if (item.Items(Doses).Count == 0 && !item.HasFaults)
        {
            item.Reject(Name, $"has no {Doses.Name}; expected at least one, as in {Doses.Name}: [{{{AgainstInfection.Name}: 0.9}}]");
        }

        Dose[] doses = [.. item.Items(Doses).Select((dose, position) => ReadDose(inputs, dose, isFirst: position == 0))];
        return new Vaccine(name, item.Get(Mechanism) == "leaky", doses);
    }

    private static Dose ReadDose(ModuleInputs inputs, Section dose, bool isFirst)
    {
        dose.ExplainUnused([AfterDays], "the first dose follows no other; a campaign has days_since_last_dose for that");
        Efficacy infection = new(dose.Get(AgainstInfection), dose.Has(HalfLife) ? dose.Get(HalfLife) : 0);
        double severeHalfLife = dose.Has(SevereHalfLife) ? dose.Get(SevereHalfLife) : infection.HalfLifeDays;
        Efficacy admission = Severe(AgainstAdmission, infection.Initial);
        Efficacy death = Severe(AgainstDeath, admission.Initial);
        foreach (Key key in inputs.Epidemic.Has<ICausesDeaths>() ? [] : (Key[])[AgainstAdmission, AgainstDeath, SevereHalfLife])
        {
            dose.MarkIdle(key, "the run has no outcomes, so nobody is admitted or dies");
        }

        if (death.Initial + admission.Initial + infection.Initial == 0 && !dose.Has(AgainstInfection) && !dose.HasFaults)
        {
            dose.Reject(AgainstInfection, "is missing, and the dose has no other efficacy");
        }

        return new Dose(isFirst ? 0 : dose.Get(AfterDays), dose.Get(TakesDays), infection, admission, death);

        Efficacy Severe(Key<double> key, double otherwise)
        {
            double initial = dose.Has(key) ? dose.Get(key) : otherwise;
            if (dose.Has(key) && initial < infection.Initial && !dose.HasFaults)
            {
                dose.Warn(
                    key,
                    $"is below {AgainstInfection.Name}, which makes infections of the vaccinated worse; "
                        + "give the efficacy as trials publish it, with the infections that are prevented"
                );
            }

            return new Efficacy(initial, severeHalfLife);
        }
    }

    private static Campaign ReadCampaign(ModuleInputs inputs, Section item, Vaccine[] vaccines)
    {
        string? name = item.Get(VaccineName);
        Vaccine? vaccine = Array.Find(vaccines, each => NameComparer.Instance.Equals(each.Name, name));
        if (vaccine is null && !item.HasFaults)
        {
            string known = vaccines.Length == 0 ? "none" : string.Join(", ", vaccines.Select(each => each.Name));
            item.Reject(VaccineName, $"there is no vaccine {InputFile.Quote(name)}; {Vaccines.Name} has {known}");
        }

        AgeRange[] priority = item.Get(Priority)!;
        byte[] bandOfAge = AgeGroups.Of(priority).GroupOfAge;
        foreach (AgeRange band in priority.Where((_, position) => !bandOfAge.Contains((byte)position)).Take(1))
        {
            item.Reject(Priority, $"everyone of {band.Name()} is in a band before it; list the first to be vaccinated first");
        }

        Eligibility eligible = Enum.Parse<Eligibility>(item.Get(Eligible)!, ignoreCase: true);
        item.ExplainUnused([SinceLastDose], $"{Eligible.Name} is unvaccinated");
        int firstDay = inputs.StartDay(item, From);
        int lastDay = inputs.LastDay(item, Until, From);
        return new Campaign
        {
            Label = item.Has(CampaignName) ? item.Get(CampaignName)! : item.Label,
            Vaccine = vaccine!,
            FirstDay = firstDay,
            LastDay = lastDay,
            StartsInRun = firstDay < inputs.Epidemic.Days && lastDay >= 0,
            DosesADay = item.Get(DosesADay),
            Uptake = item.Get(Uptake),
            Priority = priority,
            Regions = inputs.RegionsIn(item, Regions),
            Eligible = eligible,
            LastDoseBefore = eligible == Eligibility.Unvaccinated ? 0 : firstDay + 1 - Math.Max(1, item.Get(SinceLastDose)),
        };
    }
}
