# The works that a report may cite, each in its own language. publish/report_references.py says when.
fellenius:
  en: &fellenius "Fellenius, W. (1936). Calculation of the stability of earth dams. Transactions of the 2nd Congress on Large Dams, Washington, 4, 445–462."
  es: *fellenius
bishop:
  en: &bishop "Bishop, A. W. (1955). The use of the slip circle in the stability analysis of slopes. Géotechnique, 5(1), 7–17."
  es: *bishop
hungr:
  en: &hungr "Hungr, O. (1987). An extension of Bishop's simplified method of slope stability analysis to three dimensions. Géotechnique, 37(1), 113–117."
  es: *hungr
reid:
  en: &reid "Reid, M. E., Christian, S. B., Brien, D. L. & Henderson, S. T. (2015). Scoops3D: software to analyze three-dimensional slope stability throughout a digital landscape. U.S. Geological Survey Techniques and Methods, 14-A1."
  es: *reid
janbu:
  en: &janbu "Janbu, N. (1973). Slope stability computations. Embankment-Dam Engineering: Casagrande Volume (R. C. Hirschfeld & S. J. Poulos, eds.), 47–86. Wiley."
  es: *janbu
spencer:
  en: &spencer "Spencer, E. (1967). A method of analysis of the stability of embankments assuming parallel inter-slice forces. Géotechnique, 17(1), 11–26."
  es: *spencer
morgenstern_price:
  en: &morgenstern_price "Morgenstern, N. R. & Price, V. E. (1965). The analysis of the stability of general slip surfaces. Géotechnique, 15(1), 79–93."
  es: *morgenstern_price
corominas:
  en: &corominas "Corominas, J. (1996). The angle of reach as a mobility index for small and large landslides. Canadian Geotechnical Journal, 33(2), 260–271."
  es: *corominas
saulnier:
  en: &saulnier "Saulnier, G.-M., Beven, K. & Obled, C. (1997). Including spatially variable effective soil depths in TOPMODEL. Journal of Hydrology, 202, 158–172."
  es: *saulnier
patton:
  en: &patton "Patton, N. R., Lohse, K. A., Godsey, S. E., Crosby, B. T. & Seyfried, M. S. (2018). Predicting soil thickness on soil mantled hillslopes. Nature Communications, 9, 3329."
  es: *patton
hoek:
  en: &hoek "Hoek, E., Carranza-Torres, C. & Corkum, B. (2002). Hoek-Brown failure criterion, 2002 edition. Proceedings of the NARMS-TAC Conference, Toronto, 267–273."
  es: *hoek
newmark:
  en: &newmark "Newmark, N. M. (1965). Effects of earthquakes on dams and embankments. Géotechnique, 15(2), 139–160."
  es: *newmark
jibson:
  en: &jibson "Jibson, R. W. (2007). Regression models for estimating coseismic landslide displacement. Engineering Geology, 91(2–4), 209–218."
  es: *jibson
rosenblueth:
  en: &rosenblueth "Rosenblueth, E. (1975). Point estimates for probability moments. Proceedings of the National Academy of Sciences, 72(10), 3812–3814."
  es: *rosenblueth
schosinsky:
  en: &schosinsky "Schosinsky, G. (2006). Cálculo de la recarga potencial de acuíferos mediante un balance hídrico de suelos. Revista Geológica de América Central, 34–35, 13–30."
  es: *schosinsky
hernandez:
  en: &hernandez "Hernández Astorga, F. (2011). Análisis comparativo técnico-económico de muros de suelo reforzado con geotextiles con otras alternativas equivalentes. Proyecto final de graduación, Instituto Tecnológico de Costa Rica."
  es: *hernandez
montgomery_dietrich:
  en: &montgomery_dietrich "Montgomery, D. R. & Dietrich, W. E. (1994). A physically based model for the topographic control on shallow landsliding. Water Resources Research, 30(4), 1153–1171."
  es: *montgomery_dietrich
quinn:
  en: &quinn "Quinn, P., Beven, K., Chevallier, P. & Planchon, O. (1991). The prediction of hillslope flow paths for distributed hydrological modelling using digital terrain models. Hydrological Processes, 5(1), 59–79."
  es: *quinn
iverson:
  en: &iverson "Iverson, R. M. (2000). Landslide triggering by rain infiltration. Water Resources Research, 36(7), 1897–1910."
  es: *iverson
baum:
  en: &baum "Baum, R. L., Savage, W. Z. & Godt, J. W. (2008). TRIGRS: a Fortran program for transient rainfall infiltration and grid-based regional slope-stability analysis, version 2.0. U.S. Geological Survey Open-File Report 2008-1159."
  es: *baum
srivastava_yeh:
  en: &srivastava_yeh "Srivastava, R. & Yeh, T.-C. J. (1991). Analytical solutions for one-dimensional, transient infiltration toward the water table in homogeneous and layered soils. Water Resources Research, 27(5), 753–762."
  es: *srivastava_yeh
caine:
  en: &caine "Caine, N. (1980). The rainfall intensity-duration control of shallow landslides and debris flows. Geografiska Annaler, Series A, 62(1–2), 23–27."
  es: *caine
guzzetti:
  en: &guzzetti "Guzzetti, F., Peruccacci, S., Rossi, M. & Stark, C. P. (2008). The rainfall intensity-duration control of shallow landslides and debris flows: an update. Landslides, 5, 3–17."
  es: *guzzetti
ncse-02:
  en: &ncse-02 "NCSE-02 (2002). Norma de Construcción Sismorresistente: parte general y edificación. Real Decreto 997/2002, España."
  es: *ncse-02
nsr-10:
  en: &nsr-10 "NSR-10 (2010). Reglamento Colombiano de Construcción Sismo Resistente, título H. Decreto 926 de 2010, Colombia."
  es: *nsr-10
eurocode-8:
  en: &eurocode-8 "EN 1998-5 (2004). Eurocode 8: Design of structures for earthquake resistance. Part 5: Foundations, retaining structures and geotechnical aspects. CEN."
  es: *eurocode-8
nec-15:
  en: &nec-15 "NEC-SE-GC (2015). Norma Ecuatoriana de la Construcción: Geotecnia y cimentaciones. Ecuador."
  es: *nec-15
ntc-2018:
  en: &ntc-2018 "NTC (2018). Norme tecniche per le costruzioni. Decreto ministeriale 17 gennaio 2018, Italia."
  es: *ntc-2018
aashto:
  en: &aashto "AASHTO. LRFD Bridge Design Specifications, 11.6.5.2."
  es: *aashto
