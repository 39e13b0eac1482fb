# COVID-19, the original strain, in people without immunity.
# Chances: Covasim's table (Kerr et al. 2021, PLoS Comput Biol 17: e1009149), after Ferguson et al. 2020 for severe and critical illness,
# and O'Driscoll et al. 2021 and Brazeau et al. 2020 for death. Its severe cases are our admissions.
# icu is the share that NEEDS intensive care. Hospitals gave it to far fewer of the very old, so lower it to model the beds in use.
# Delays: Kerr et al. 2021. Stays: OpenABM-Covid19 (Hinch et al. 2021, PLoS Comput Biol 17: e1009146).
outcomes:
  of: infections
  ages: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90]
  admission: [0.0005, 0.00165, 0.0072, 0.0208, 0.0343, 0.0765, 0.1328, 0.20655, 0.2457, 0.2457]
  icu: [0.06, 0.0485, 0.05, 0.05, 0.063, 0.122, 0.274, 0.432, 0.709, 0.709]
  death: [0.00002, 0.00002, 0.0001, 0.00032, 0.00098, 0.00265, 0.00766, 0.02439, 0.08292, 0.1619]
  days_to_admission: {mean: 6.6, sd: 4.9}
  days_in_ward: {mean: 8.75, sd: 8.75}
  days_to_icu: {mean: 1.5, sd: 2}
  days_in_icu: {mean: 18.8, sd: 12.2}
