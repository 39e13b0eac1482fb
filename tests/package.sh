#!/usr/bin/env bash
# Packs, installs the tool outside the checkout and runs the regions with it, and builds the library example against the packages.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$root/Directory.Build.props")

dotnet pack "$root" -c Release -o "$work/packages" -v quiet
cd "$work"
dotnet tool install Stride.Node --version "$version" --source packages --tool-path tool
tool/stride -c run_regions_default.xml -o output_prefix=out/ 2>/dev/null
test "$(awk -F, '$1 == 119 && $13 > 0' out/daily.csv | wc -l)" -eq 6
test -s out/report_incidence.png
test -z "$(find tool -name runtimes)"

# What other platforms would install.
python3 -m zipfile -e "packages/Stride.Node.any.$version.nupkg" portable
platforms=$(find portable -path '*/runtimes/*' -name native | awk -F/ '{ print $(NF - 1) }' | LC_ALL=C sort -u | xargs)
test "$platforms" = "linux-arm64 linux-x64 osx win-x64"
dotnet portable/tools/net10.0/any/stride.dll -c run_regions_default.xml -o output_prefix=same/ 2>/dev/null
cmp out/daily.csv same/daily.csv
test -s same/report_incidence.png

mkdir example
cp "$root/examples/library/Program.cs" example
# Its own package folder, so that these builds do not stay in the user's. That one still serves the rest.
cat >example/example.csproj <<EOF
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <RestorePackagesPath>$work/restored</RestorePackagesPath>
    <RestoreAdditionalProjectSources>$work/packages;$(dotnet nuget locals global-packages --list | sed 's/^[^ ]* //')</RestoreAdditionalProjectSources>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="Stride.Cluster" Version="$version" />
  </ItemGroup>
</Project>
EOF
dotnet run --project example | tee example.txt
awk '/^coverage/ { cases[++runs] = $3 } END { exit !(runs == 2 && cases[2] > 0 && cases[2] < cases[1]) }' example.txt
