using Stride.DataBuilder;

if (args is not [string citiesFile, string folder])
{
    Console.Error.WriteLine("usage: Stride.DataBuilder CITIES.pbf OUTPUT_FOLDER (make.sh calls it)");
    return 2;
}

Region[] regions = Places.Read(citiesFile);
Places.Write(regions, folder);
TravelTables.Write(regions, folder);
Density.Write(regions[0], folder);
Households.Write(folder);
Contacts.Write(folder);
Diseases.Write(folder);
Calendars.Write(folder);
return 0;
