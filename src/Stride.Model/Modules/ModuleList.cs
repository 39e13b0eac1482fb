using Stride.Model.Engine.ModuleApi;
using Stride.Model.Modules.AgeBands;
using Stride.Model.Modules.CaseFinding;
using Stride.Model.Modules.Distancing;
using Stride.Model.Modules.EventLog;
using Stride.Model.Modules.HouseholdClusters;
using Stride.Model.Modules.Imports;
using Stride.Model.Modules.Isolation;
using Stride.Model.Modules.NonCompliance;
using Stride.Model.Modules.Outcomes;
using Stride.Model.Modules.Policies;
using Stride.Model.Modules.Reinfection;
using Stride.Model.Modules.Reproduction;
using Stride.Model.Modules.Seasonality;
using Stride.Model.Modules.Superspreading;
using Stride.Model.Modules.Survey;
using Stride.Model.Modules.Susceptibility;
using Stride.Model.Modules.Telework;
using Stride.Model.Modules.Tracing;
using Stride.Model.Modules.Travel;
using Stride.Model.Modules.UniversalTesting;
using Stride.Model.Modules.Vaccination;
using Stride.Model.Modules.Variants;
using Stride.Model.Modules.Waning;

namespace Stride.Model.Modules;

/// <summary>Every module. Their order is that of their columns, of their lines in the contact log, and of the engine's calls.</summary>
internal static class ModuleList
{
    public static List<ModuleDefinition> All { get; } =
    [
        ImportsModule.Definition,
        TeleworkModule.Definition,
        TravelModule.Definition,
        CaseFindingModule.Definition,
        UniversalTestingModule.Definition,
        TracingModule.Definition,
        IsolationModule.Definition,
        SurveyModule.Definition,
        DistancingModule.Definition,
        HouseholdClustersModule.Definition,
        NonComplianceModule.Definition,
        SusceptibilityModule.Definition,
        SuperspreadingModule.Definition,
        SeasonalityModule.Definition,
        OutcomesModule.Definition,
        VaccinationModule.Definition,
        WaningModule.Definition,
        VariantsModule.Definition,
        ReinfectionModule.Definition,
        PoliciesModule.Definition,
        AgeBandsModule.Definition,
        ReproductionModule.Definition,
        EventLogModule.Definition,
    ];
}
