namespace Stride.Model.Spatial.Parameters;

/// <summary>Who lives where, and which places they attend. docs/spatialsim-parameters.md says what each label means.</summary>
internal static class PopulationLabels
{
    private static readonly List<Label> Labels = [];

    // The land.
    public static readonly Label People = Add(Label.Whole("Population size").Within(1, 2e9).InAdminFile());
    public static readonly Label FixesPeople = Add(Label.Switch("Fix population size at specified value").Or(0).InAdminFile());
    public static readonly Label GridSize = Add(Label.Real("Grid size").Or(1.0 / 120).Within(1e-6, 1e9));
    public static readonly Label MicrocellsPerCell = Add(Label.Whole("Number of micro-cells per spatial cell width").Within(1, 1000));
    public static readonly Label Domain = Add(Label.Real("Spatial domain for simulation").OfLength(4).Optional().Within(-1e9, 1e9));
    public static readonly Label IsOnGlobe = Add(Label.Switch("Use long/lat coord system").Or(1));
    public static readonly Label CutLine = Add(Label.Real("Longitude cut line").Or(-360).Within(-360, 360));
    public static readonly Label HasUnits = Add(Label.Switch("Include administrative units within countries").Or(1).InAdminFile());
    public static readonly Label UnitCodes = Add(
        Label.Words("Codes and country/province names for admin units").When(HasUnits).InAdminFile()
    );
    public static readonly Label CountryCount = Add(
        Label.Whole("Number of countries to include").Or(0).Within(0, 1e4).When(HasUnits).InAdminFile()
    );
    public static readonly Label Countries = Add(Label.Words("List of names of countries to include").When(HasUnits).InAdminFile());
    public static readonly Label UnitCount = Add(
        Label.Whole("Number of level 1 administrative units to include").Or(0).Within(0, 1e4).When(HasUnits).InAdminFile()
    );
    public static readonly Label Units = Add(Label.Words("List of level 1 administrative units to include").When(HasUnits).InAdminFile());
    public static readonly Label UnitMask = Add(
        Label.Whole("Mask for level 1 administrative units").Or(1e9).Within(1, 1e10).When(HasUnits).InAdminFile()
    );
    public static readonly Label UnitDivisor = Add(
        Label.Whole("Divisor for level 1 administrative units").Or(1).Within(1, 1e10).When(HasUnits).InAdminFile()
    );

    // The kernel.
    public static readonly Label KernelType = Add(Label.Whole("Kernel type").Within(1, 7).InAdminFile());
    public static readonly Label KernelScale = Add(Label.Large("Kernel scale").AtLeast(1e-9).InAdminFile());
    public static readonly Label KernelShape = Add(Label.Real("Kernel Shape").Or(1).InAdminFile());
    public static readonly Label KernelThird = Add(Label.Real("Kernel 3rd param").Or(0).InAdminFile());
    public static readonly Label KernelFourth = Add(Label.Real("Kernel 4th param").Or(0).InAdminFile());

    // Households.
    public static readonly Label HouseholdSizes = Add(Label.Real("Household size distribution").OfLength(10).InAdminFile());
    public static readonly Label AgeShares = Add(Label.Real("Age distribution of population").ByAge().InAdminFile());
    public static readonly Label CorrectsAges = Add(
        Label.Switch("Correct age distribution after household allocation to exactly match specified demography").Or(0).InAdminFile()
    );
    public static readonly Label AdultAge = Add(Label.Whole("Min adult age").Or(19).Within(0, 84));
    public static readonly Label OldestChild = Add(Label.Whole("Max child age").Or(20).Within(0, 84));
    public static readonly Label ChildGap = Add(Label.Real("Mean child age gap").Or(2).Within(1, 84));
    public static readonly Label PartnerOlder = Add(Label.Whole("Max MF partner age gap").Or(5).Within(0, 84));
    public static readonly Label PartnerYounger = Add(Label.Whole("Max FM partner age gap").Or(5).Within(0, 84));
    public static readonly Label ParentLeast = Add(Label.Whole("Min parent age gap").Or(19).Within(0, 84));
    public static readonly Label ParentMost = Add(Label.Whole("Max parent age gap").Or(45).Within(0, 84));
    public static readonly Label ElderGap = Add(Label.Whole("Older Gen Gap").Or(19).Within(0, 84));
    public static readonly Label ChildlessAge = Add(Label.Whole("No Child Pers Age").Or(46).Within(0, 84));
    public static readonly Label OldAge = Add(Label.Whole("Old Pers Age").Or(62).Within(0, 84));
    public static readonly Label YoungAge = Add(Label.Whole("Young And Single").Or(36).Within(0, 84));
    public static readonly Label YoungSlope = Add(Label.Share("Young And Single Slope").Or(0.7));
    public static readonly Label OneIsOld = Add(Label.Share("One Pers House Prob Old").Or(0.55));
    public static readonly Label OneIsYoung = Add(Label.Share("One Pers House Prob Young").Or(0.26));
    public static readonly Label TwoAreOld = Add(Label.Share("Two Pers House Prob Old").Or(0.6));
    public static readonly Label TwoAreYoung = Add(Label.Share("Two Pers House Prob Young").Or(0.24));
    public static readonly Label TwoWithChild = Add(Label.Share("One Child Two Pers Prob").Or(0.08));
    public static readonly Label ThreeWithNone = Add(Label.Share("Zero Child Three Pers Prob").Or(0.28));
    public static readonly Label ThreeWithTwo = Add(Label.Share("Two Child Three Pers Prob").Or(0.11));
    public static readonly Label FourWithOne = Add(Label.Share("One Child Four Pers Prob").Or(0.22));
    public static readonly Label FiveWithThree = Add(Label.Share("Three Child Five Pers Prob").Or(0.5));
    public static readonly Label OnlyChildIsSmall = Add(Label.Share("One Child Prob Youngest Child Under Five").Or(0.55));
    public static readonly Label SecondChildIsSmall = Add(Label.Share("Two Children Prob Youngest Under Five").Or(0));
    public static readonly Label LastChildIsSmall = Add(Label.Share("Prob Youngest Child Under Five").Or(0));

    public static IReadOnlyList<Label> All => Labels;

    /// <summary>Those that say who lives with whom.</summary>
    public static IEnumerable<Label> HouseholdAges => Labels.SkipWhile(label => label != AdultAge);

    private static Label Add(Label label) => label.AddedTo(Labels);
}
