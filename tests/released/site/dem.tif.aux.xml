<PAMDataset>
  <PAMRasterBand band="1">
    <Metadata>
      <MDI key="STATISTICS_MAXIMUM">119.19999694824</MDI>
      <MDI key="STATISTICS_MEAN">112.36609992334</MDI>
      <MDI key="STATISTICS_MINIMUM">100</MDI>
      <MDI key="STATISTICS_STDDEV">8.4802571875667</MDI>
      <MDI key="STATISTICS_VALID_PERCENT">98.33</MDI>
    </Metadata>
  </PAMRasterBand>
</PAMDataset>
