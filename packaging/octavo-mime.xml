<?xml version="1.0" encoding="UTF-8"?>
<!-- Octavo's own formats, and those that it opens and shared-mime-info 2.2 lacks. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-octavo">
    <comment>Octavo document</comment>
    <comment xml:lang="ko">Octavo 문서</comment>
    <sub-class-of type="text/plain"/>
    <icon name="octavo"/>
    <glob pattern="*.octavo"/>
  </mime-type>
  <mime-type type="application/x-octavo-loct">
    <comment>Linear octree</comment>
    <comment xml:lang="ko">선형 옥트리</comment>
    <icon name="octavo"/>
    <glob pattern="*.loct"/>
  </mime-type>
  <mime-type type="application/x-octavo-hl">
    <comment>HL drawing</comment>
    <comment xml:lang="ko">HL 도면</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.hl"/>
  </mime-type>
  <mime-type type="application/x-nifti">
    <comment>NIfTI scan</comment>
    <comment xml:lang="ko">NIfTI 스캔</comment>
    <glob pattern="*.nii"/>
    <glob pattern="*.nii.gz"/>
  </mime-type>
  <mime-type type="application/x-nrrd">
    <comment>NRRD scan</comment>
    <comment xml:lang="ko">NRRD 스캔</comment>
    <glob pattern="*.nrrd"/>
    <glob pattern="*.nhdr"/>
  </mime-type>
  <mime-type type="model/step">
    <comment>STEP part</comment>
    <comment xml:lang="ko">STEP 부품</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.step"/>
    <glob pattern="*.stp"/>
  </mime-type>
</mime-info>
