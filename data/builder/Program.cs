using Stride.DataBuilder;

if (args is ["density", string cities, string country, string output])
{
    try
    {
        string[] units = Density.WriteStandIn(Places.ReadCities(cities), country.ToUpperInvariant(), output);
        Console.WriteLine(string.Join('\n', units.Prepend("[Codes and country/province names for admin units]")));
        return 0;
    }
    catch (Exception failure) when (failure is Stride.Model.InputException or IOException)
    {
        Console.Error.WriteLine(failure.Message);
        return 2;
    }
}

if (args is ["figures", string tables, string target])
{
    World.WriteFigures(tables, target);
    return 0;
}

if (args is not [string citiesFile, string isoFolder, string folder])
{
    Console.Error.WriteLine("usage: Stride.DataBuilder CITIES.pbf ISO_COUNTRIES_FOLDER OUTPUT_FOLDER (make.sh calls it)");
    Console.Error.WriteLine("   or: Stride.DataBuilder figures TABLES_FOLDER OUTPUT_FOLDER");
    Console.Error.WriteLine("   or: Stride.DataBuilder density CITIES.pbf COUNTRY_CODE OUTPUT_FILE");
    return 2;
}

Region[] regions = Places.Read(citiesFile);
Places.Write(regions, folder);
TravelTables.Write(regions, folder);
Density.Write(regions[0], folder);
Density.WriteStandIn(Places.ReadCities(citiesFile), "GB", Path.Combine(folder, "density_great_britain.txt.gz"));
World.WritePlaces(Places.ReadCities(citiesFile), isoFolder, folder);
Households.Write(folder);
Contacts.Write(folder);
Diseases.Write(folder);
Calendars.Write(folder);
return 0;
