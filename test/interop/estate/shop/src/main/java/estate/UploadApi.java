package estate;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import lombok.Data;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.multipart.MultipartFile;

/** Forms and files. */
@FeignClient(name = "shop", contextId = "upload")
public interface UploadApi {
  @Data
  class Upload {
    private String shortTitle;
    private LocalDate day;
    private List<String> tags;
    private Models.Address address;
    private MultipartFile file;
  }

  @Data
  class Signup {
    private String firstName;
    private List<String> tags;
    private Models.Address address;
  }

  @PostMapping(value = "/part/textPart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound textPart(@RequestPart("v") String v);

  @PostMapping(value = "/part/longPart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound longPart(@RequestPart("v") Long v);

  @PostMapping(value = "/part/colorPart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound colorPart(@RequestPart("v") Enums.Color v);

  @PostMapping(value = "/part/tierPart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound tierPart(@RequestPart("v") Enums.Tier v);

  @PostMapping(value = "/part/textsPart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound textsPart(@RequestPart("v") List<String> v);

  @PostMapping(value = "/part/linePart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound linePart(@RequestPart("v") Models.Line v);

  @PostMapping(value = "/part/linesPart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound linesPart(@RequestPart("v") List<Models.Line> v);

  @PostMapping(value = "/part/instantPart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound instantPart(@RequestPart("v") Instant v);

  @PostMapping(value = "/part/filePart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound filePart(@RequestPart("v") MultipartFile v);

  @PostMapping(value = "/part/filesPart", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound filesPart(@RequestPart("v") List<MultipartFile> v);

  @PostMapping(value = "/upload", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  Bound upload(@ModelAttribute Upload body);

  @PostMapping(value = "/form", consumes = MediaType.APPLICATION_FORM_URLENCODED_VALUE)
  Bound form(@ModelAttribute Signup body);
}
