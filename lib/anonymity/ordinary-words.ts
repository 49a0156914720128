/** Names that are also words of code or of science. Blanking one would spoil the work and give the name away. */
export const ORDINARY_WORDS: ReadonlySet<string> = new Set(
  `abs all and any april are art august bar bayes bell ben bin black blue bool brown can case chi
  class col cos cox data day del della den der des df dir div don dos dot else end euler exp false
  field file fisher for fourier frank gauss gray green grey hall has her hill him his hope int june
  kelvin key king lambda lane len line list log long low man map mark max may mean min model nan net
  new newton none north not number numpy page pandas park pascal per phi plot plt pre price print
  python ray read real red result rho rich root rose row run see set sharp short sigma sim sin small
  snow son song soon span str strong student sum sun tan tau taylor test the this time true use user
  val value van von was west white will wood young`.split(/\s+/),
);
